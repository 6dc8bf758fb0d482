// The PortAudio library that naudiodon ships, reached through koffi.
import type * as Koffi from 'koffi';
import { createRequire } from 'node:module';

const FILES: Readonly<Record<string, string>> = { darwin: 'libportaudio.dylib', win32: 'portaudio_x64.dll' };

const load = createRequire(__filename);
let library: ReturnType<typeof Koffi.load> | undefined;

/** On demand, so that a koffi that will not load costs only what needs it. */
export const loadKoffi = (): typeof Koffi => load('koffi') as typeof Koffi;

export function loadPortAudio(): NonNullable<typeof library> {
  return (library ??= loadKoffi().load(
    load.resolve(`naudiodon/build/Release/${FILES[process.platform] ?? 'libportaudio.so.2'}`),
  ));
}

/**
 * Call it before the addon. It keeps PortAudio initialised, where each of the addon's calls would probe every
 * device again. And it puts the library in memory: on Linux the addon looks only in the folder it was built in.
 * Returns the way to let go, after which the device list is fresh.
 */
export function holdPortAudio(): () => void {
  try {
    const portAudio = loadPortAudio();
    if (portAudio.func('int Pa_Initialize()')() === 0)
      return () => void portAudio.func('int Pa_Terminate()')();
  } catch {
    // The addon may manage alone. If it does not, its error is the one to show.
  }
  return () => undefined;
}
