const DENIED = 'Smolder is not allowed to use audio inputs.';
const MAC_SETTINGS = 'System Settings › Privacy & Security › Microphone';

/** Names the switch to turn on. Only the installed Mac app has one of its own. */
export function explainMicrophoneDenial(platform: NodeJS.Platform, isPackaged: boolean): string {
  if (platform === 'win32')
    return `${DENIED} Allow desktop apps in Settings › Privacy › Microphone, then start Smolder again.`;
  return isPackaged
    ? `${DENIED} Turn it on in ${MAC_SETTINGS}, then start Smolder again.`
    : `${DENIED} The permission belongs to the terminal or editor that started it. Turn that program on in ${MAC_SETTINGS}, then restart it.`;
}
