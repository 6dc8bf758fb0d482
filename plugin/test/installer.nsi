; Stands in for electron-builder's script, whose NSIS plug-ins Debian lacks. The rest is the real assets/installer.nsh.
Target amd64-unicode
SetCompress off
!define APP_EXECUTABLE_FILENAME "Smolder.exe"
!include "${ROOT}/assets/installer.nsh"
OutFile "${OUT}"
InstallDir "$PROGRAMFILES64\Smolder"

Section
  SetShellVarContext all
  SetOutPath "$INSTDIR\resources\plugins"
  File /r "${ROOT}/release/plugins/windows/*"
  SetOutPath "$INSTDIR"
  File "/oname=${APP_EXECUTABLE_FILENAME}" "${ROOT}/LICENSE"
  WriteUninstaller "$INSTDIR\Uninstall.exe"
  !insertmacro customInstall
SectionEnd

Section Uninstall
  SetShellVarContext all
  !insertmacro customUnInstall
SectionEnd
