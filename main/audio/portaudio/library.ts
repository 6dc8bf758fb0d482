// Finds PortAudio: the system's, or the copy that comes with naudiodon.
import type { LibraryHandle } from 'koffi';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { messageOf } from '../../errors.js';
import { FaultError } from '../shared/fault-error.js';
import { loadKoffi } from './koffi.js';

/** naudiodon's PortAudio has no JACK, so on Linux that takes the system's. */
export type Purpose = 'usual' | 'jack';

/** It is beside the addon once that has been built, and in the package's sources if no install script ran. */
function bundled(file: string): string[] {
  const folders = createRequire(__filename).resolve.paths('naudiodon') ?? [];
  const naudiodon = folders.map((folder) => join(folder, 'naudiodon')).find((folder) => existsSync(folder));
  return naudiodon ? ['build/Release', 'portaudio/bin'].map((place) => join(naudiodon, place, file)) : [];
}

const KEEP_BUNDLED = 'install Smolder again with --ignore-scripts, which keeps the copy that comes with it';

/** Where to look, in order, and what to do if it is nowhere. */
function whereabouts(purpose: Purpose): { paths: string[]; advice: string } {
  if (process.platform === 'win32') {
    return {
      paths: [...bundled('portaudio_x64.dll'), 'portaudio.dll', 'libportaudio.dll'],
      advice: `Put a portaudio.dll for this processor on the PATH${process.arch === 'x64' ? `, or ${KEEP_BUNDLED}` : ''}.`,
    };
  }
  if (process.platform === 'darwin') {
    const homebrewAndMacPorts = ['/opt/homebrew', '/usr/local', '/opt/local'];
    return {
      paths: [
        ...bundled('libportaudio.dylib'),
        ...homebrewAndMacPorts.map((root) => `${root}/lib/libportaudio.2.dylib`),
      ],
      advice: 'Install it with `brew install portaudio`.',
    };
  }
  // naudiodon's is the newer one: 19.6, which Debian has, passes over some ALSA devices.
  return {
    paths: [...(purpose === 'jack' ? [] : bundled('libportaudio.so.2')), 'libportaudio.so.2'],
    advice: 'Install it: the package is libportaudio2 on Debian and Ubuntu, and portaudio elsewhere.',
  };
}

/** `SMOLDER_PORTAUDIO` names a library to use in place of any other. */
export function loadLibrary(purpose: Purpose): LibraryHandle {
  const chosen = process.env.SMOLDER_PORTAUDIO;
  const { paths, advice } = chosen
    ? { paths: [chosen], advice: 'Correct SMOLDER_PORTAUDIO, or unset it.' }
    : whereabouts(purpose);
  const causes: string[] = [];
  for (const path of paths) {
    try {
      return loadKoffi().load(path);
    } catch (error) {
      // Why a file that is there will not load says more than that another is missing.
      causes[existsSync(path) ? 'unshift' : 'push'](messageOf(error).split('\n')[0]);
    }
  }
  throw new FaultError({
    kind: 'unavailable',
    message: `PortAudio could not be loaded (${causes[0]}). ${advice}`,
  });
}
