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
  - '!node_modules/@koromix/*/musl_*'
# Worker threads, koffi and ES modules all need real files.
asar: false
# The addon is plain Node-API, so the one that npm built serves Electron too. Each architecture is therefore
# packed on a machine of its own.
npmRebuild: false

extraMetadata:
  # Linux desktops match a window to its launcher and icon by this name.
  desktopName: app.smolder.Smolder.desktop

# scripts/dist.ts also turns off the privileges of file://.
electronFuses:
  # The audio host and the jobs are forks.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  # Playwright drives the packed app through it, and it allows nothing that runAsNode does not.
  enableNodeCliInspectArguments: true

# On each system the app offers to open audio files, and does not make itself their default.
linux:
  # scripts/installers/deb.ts makes the deb.
  target: AppImage
  executableName: smolder
  category: AudioVideo;Audio
  maintainer: The Smolder authors
  syncDesktopName: true
  mimeTypes:
    - audio/x-wav
    - audio/vnd.wave
    - audio/x-aiff
    - audio/x-caf
    - audio/flac
    - audio/mpeg
    - audio/ogg
    - audio/x-vorbis+ogg
    - audio/x-opus+ogg
toolsets:
  # This runtime has FUSE built in. The default one needs libfuse2, which Ubuntu no longer installs.
  appimage: 1.0.3
appImage:
  # With the old runtime, the default is --no-sandbox.
  executableArgs: []

mac:
  target: pkg
  extraResources: { from: release/plugins/macos, to: plugins }
  category: public.app-category.music
  # Ad hoc. Apple Silicon will not start an app whose signature is missing, or was broken by packing.
  identity: '-'
  hardenedRuntime: true
  entitlements: assets/entitlements.mac.plist
  entitlementsInherit: assets/entitlements.mac.plist
  extendInfo:
    NSMicrophoneUsageDescription: Smolder processes and meters the audio input that you choose.
  fileAssociations:
    - { ext: wav, name: WAV audio, role: Viewer, rank: Alternate }
    - { ext: [aiff, aif], name: AIFF audio, role: Viewer, rank: Alternate }
    - { ext: caf, name: Core Audio, role: Viewer, rank: Alternate }
    - { ext: w64, name: Wave64 audio, role: Viewer, rank: Alternate }
    - { ext: opus, name: Opus audio, role: Viewer, rank: Alternate }
    - { ext: flac, name: FLAC audio, role: Viewer, rank: Alternate }
    - { ext: mp3, name: MP3 audio, role: Viewer, rank: Alternate }
    - { ext: ogg, name: Ogg Vorbis audio, role: Viewer, rank: Alternate }

pkg:
  # Its postinstall copies the plug-ins to where hosts look. They look for the app in /Applications.
  scripts: pkg-scripts
  isRelocatable: false
  allowAnywhere: false
  allowCurrentUserHome: false

win:
  target: nsis
  extraResources: { from: release/plugins/windows, to: plugins }
nsis:
  include: assets/installer.nsh
  # Many hosts look for plug-ins only in Common Files, which takes an administrator.
  perMachine: true
  oneClick: false
