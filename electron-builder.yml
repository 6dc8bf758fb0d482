appId: app.smolder.desktop
productName: Smolder
directories:
  output: release
  buildResources: assets
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
icon: assets/icon.png
publish: null

files:
  - dist/**
  - LICENSE
  - '!dist/types'
  # Of naudiodon, only the addon and PortAudio are used. Its crash handler is never loaded.
  - '!node_modules/naudiodon/{portaudio,src,scratch}'
  - '!node_modules/naudiodon/build/Release/{obj,obj.target,build,.deps}'
  - '!node_modules/{segfault-handler,nan,bindings,file-uri-to-path}'
  - '!node_modules/libflacjs/{doc,example,lib,src,tools}'
  - '!node_modules/libflacjs/dist/libflac.{dev,min}*'
  - '!node_modules/koffi/{doc,vendor,lib}'
# Worker threads, koffi and ES modules all need real files.
asar: false
# The addon is plain Node-API, so the one that npm built serves Electron too. Each architecture is therefore
# packed on a machine of its own.
npmRebuild: false

fileAssociations:
  - { ext: wav, name: WAV audio, mimeType: audio/x-wav, role: Viewer, rank: Alternate }
  - { ext: aiff, name: AIFF audio, mimeType: audio/x-aiff, role: Viewer, rank: Alternate }
  - { ext: aif, name: AIFF audio, mimeType: audio/x-aiff, role: Viewer, rank: Alternate }
  - { ext: flac, name: FLAC audio, mimeType: audio/flac, role: Viewer, rank: Alternate }
  - { ext: mp3, name: MP3 audio, mimeType: audio/mpeg, role: Viewer, rank: Alternate }
  - { ext: ogg, name: Ogg Vorbis audio, mimeType: audio/ogg, role: Viewer, rank: Alternate }

linux:
  target: [AppImage, deb]
  executableName: smolder
  category: AudioVideo;Audio
  maintainer: The Smolder authors
deb:
  depends: [libgtk-3-0, libnss3, libgbm1, libxss1, libxtst6, xdg-utils, libasound2]

mac:
  target: dmg
  category: public.app-category.music
  hardenedRuntime: true
  entitlements: assets/entitlements.mac.plist
  entitlementsInherit: assets/entitlements.mac.plist
  extendInfo:
    NSMicrophoneUsageDescription: Smolder processes and meters the audio input that you choose.

win:
  target: nsis
nsis:
  # File associations need an installation for the whole machine.
  perMachine: true
  oneClick: false
