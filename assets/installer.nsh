; Copies the plug-ins to where hosts look, and puts Smolder in the "Open with" list of audio files. electron-builder's own
; file associations would make it the program that opens them.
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

; For all users, $APPDATA is ProgramData. The user's own presets lie beside Factory, and stay.
!macro removePlugins
  Delete "$COMMONFILES64\CLAP\Smolder.clap"
  RMDir /r "$COMMONFILES64\VST3\Smolder.vst3"
  RMDir /r "$APPDATA\VST3 Presets\The Smolder authors\Smolder\Factory"
  RMDir "$APPDATA\VST3 Presets\The Smolder authors\Smolder"
  RMDir "$APPDATA\VST3 Presets\The Smolder authors"
!macroend

; A DAW that is running holds the old files.
!macro copyPlugins
  copyPlugins:
  !insertmacro removePlugins
  CreateDirectory "$COMMONFILES64\CLAP"
  CreateDirectory "$COMMONFILES64\VST3"
  CreateDirectory "$APPDATA\VST3 Presets"
  ClearErrors
  CopyFiles /SILENT "$INSTDIR\resources\plugins\Smolder.clap" "$COMMONFILES64\CLAP"
  CopyFiles /SILENT "$INSTDIR\resources\plugins\Smolder.vst3" "$COMMONFILES64\VST3"
  CopyFiles /SILENT "$INSTDIR\resources\plugins\presets\*" "$APPDATA\VST3 Presets"
  IfErrors 0 +3
  MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "The plug-ins could not be copied. Close your DAW, and try again." /SD IDCANCEL IDRETRY copyPlugins
  SetErrorLevel 2
!macroend

!macro customInstall
  !insertmacro copyPlugins
  WriteRegStr SHELL_CONTEXT "Software\Classes\${SMOLDER_FILE_CLASS}" "" "Audio file"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${SMOLDER_FILE_CLASS}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  !insertmacro forEachAudioType offerToOpen
!macroend

!macro customUnInstall
  !insertmacro removePlugins
  DeleteRegKey SHELL_CONTEXT "Software\Classes\${SMOLDER_FILE_CLASS}"
  !insertmacro forEachAudioType withdrawOffer
!macroend
