import { openSync } from 'node:fs';
import { bundlePath } from '../../../bundles.js';
import { loadKoffi } from '../../portaudio/koffi.js';
import { findPipeWire } from './pipewire.js';
import { findPulseAudio } from './pulseaudio.js';
import type { SoundServer } from './server.js';

/** In order of preference. PipeWire may run beside PulseAudio for video alone, and then has no devices. */
const FINDERS = [findPipeWire, findPulseAudio];

let isConfigured = false;

/** The sound servers that are running, each queried only when the caller has rejected the ones before it. */
export function* soundServers(): Generator<SoundServer, undefined> {
  if (process.platform !== 'linux') return;
  for (const find of FINDERS) {
    try {
      const server = find();
      if (!server?.devices.length) continue;
      addToAlsa();
      yield server;
    } catch {
      // Without its tools, it is still reached as ALSA's default device.
    }
  }
}

/** Adds `assets/alsa.conf` to this process's ALSA. ALSA splits paths at spaces, so it gets a file descriptor's path. */
function addToAlsa(): void {
  if (isConfigured) return;
  const folder = () => String(loadKoffi().load('libasound.so.2').func('const char *snd_config_topdir()')());
  const systemConfig = process.env.ALSA_CONFIG_PATH || `${folder()}/alsa.conf`;
  process.env.ALSA_CONFIG_PATH = `${systemConfig}:/proc/self/fd/${openSync(bundlePath('alsa.conf'), 'r')}`;
  isConfigured = true;
}
