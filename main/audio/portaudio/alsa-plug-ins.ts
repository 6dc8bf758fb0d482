import { loadKoffi } from './koffi.js';

/**
 * To list its devices, PortAudio opens every ALSA plug-in, and some of them bring all of FFmpeg into memory. This has
 * ALSA drop those that are not in use. It reads its configuration again when a device is next opened.
 */
export function unloadAlsaPlugIns(): void {
  if (process.platform !== 'linux') return;
  try {
    loadKoffi().load('libasound.so.2').func('int snd_config_update_free_global()')();
  } catch {
    // A PortAudio without ALSA has loaded none.
  }
}
