import { app, systemPreferences } from 'electron';
import { explainMicrophoneDenial } from './microphone-denial.js';

/** Without permission macOS opens the device and gives silence, so it is asked first. Linux has no such switch. */
export async function checkMicrophoneAccess(): Promise<void> {
  const status = systemPreferences.getMediaAccessStatus?.('microphone') ?? 'granted';
  const isAllowed =
    status === 'not-determined'
      ? ((await systemPreferences.askForMediaAccess?.('microphone')) ?? true)
      : status !== 'denied' && status !== 'restricted';
  if (!isAllowed) throw new Error(explainMicrophoneDenial(process.platform, app.isPackaged));
}
