; Puts Smolder in the "Open with" list of audio files. electron-builder's own file associations would make it the
; program that opens them.
!define SMOLDER_FILE_CLASS "Smolder.Audio"

!macro forEachAudioType ACTION
  !insertmacro ${ACTION} wav
  !insertmacro ${ACTION} aiff
  !insertmacro ${ACTION} aif
  !insertmacro ${ACTION} caf
  !insertmacro ${ACTION} w64
  !insertmacro ${ACTION} opus
  !insertmacro ${ACTION} flac
  !insertmacro ${ACTION} mp3
  !insertmacro ${ACTION} ogg
  ; SHCNE_ASSOCCHANGED, so that Explorer reads the lists again.
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

!macro offerToOpen EXT
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${EXT}\OpenWithProgids" "${SMOLDER_FILE_CLASS}" ""
!macroend

!macro withdrawOffer EXT
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${EXT}\OpenWithProgids" "${SMOLDER_FILE_CLASS}"
!macroend

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\${SMOLDER_FILE_CLASS}" "" "Audio file"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${SMOLDER_FILE_CLASS}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  !insertmacro forEachAudioType offerToOpen
!macroend

!macro customUnInstall
  DeleteRegKey SHELL_CONTEXT "Software\Classes\${SMOLDER_FILE_CLASS}"
  !insertmacro forEachAudioType withdrawOffer
!macroend
