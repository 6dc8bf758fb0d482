import { systemPreferences } from 'electron';

const WHERE =
  process.platform === 'win32'
    ? 'Settings › Privacy › Microphone'
    : 'System Settings › Privacy & Security › Microphone';

/** Without permission macOS opens the device and gives silence, so it is asked first. Linux has no such switch. */
export async function checkMicrophoneAccess(): Promise<void> {
  const status = systemPreferences.getMediaAccessStatus?.('microphone') ?? 'granted';
  const isAllowed =
    status === 'not-determined'
      ? ((await systemPreferences.askForMediaAccess?.('microphone')) ?? true)
      : status !== 'denied' && status !== 'restricted';
  if (!isAllowed)
    throw new Error(
      `Smolder is not allowed to use audio inputs. Turn it on in ${WHERE}, then start Smolder again.`,
    );
}
