import type { LibraryHandle } from 'koffi';
import { createRequire } from 'node:module';
import { messageOf } from '../../errors.js';
import { FaultError } from '../shared/protocol.js';
import { loadKoffi } from './koffi.js';

const FILES: Readonly<Record<string, string>> = { darwin: 'libportaudio.dylib', win32: 'portaudio_x64.dll' };

/** The PortAudio that naudiodon ships. */
export function loadLibrary(): LibraryHandle {
  try {
    const file = FILES[process.platform] ?? 'libportaudio.so.2';
    return loadKoffi().load(createRequire(__filename).resolve(`naudiodon/build/Release/${file}`));
  } catch (error) {
    throw new FaultError({
      kind: 'unavailable',
      message: `PortAudio could not be loaded: ${messageOf(error).split('\n')[0]}`,
    });
  }
}
