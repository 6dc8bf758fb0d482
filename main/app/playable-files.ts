import { mkdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { LoadedFile, TaskKind } from '../../ipc/state.js';
import { FileError } from '../errors.js';
import { stamped, type StampedFile } from '../files/file-stamp.js';
import { openIfPcm } from '../files/read/open.js';
import { NO_AUDIO } from '../files/read/reader.js';
import { runJob } from '../files/run-job.js';
import { dataFolder } from '../state/folders.js';
import type { Tasks } from './tasks.js';

/** A file is opened to be heard, or to be the sidechain. Each has a task of its own. */
export type OpenKind = Exclude<TaskKind, 'export'>;

/** The user's file, as it was when it was opened. */
export interface PlayableFile extends StampedFile {
  /** What the player reads: the same file, or else a decoded copy. */
  pcm: StampedFile;
  facts: LoadedFile;
  warnings: string[];
  /** The overview of a file that had to be decoded. */
  peaks?: Float32Array;
}

/** Not the system's temporary folder, which may be in memory. */
const decodedFolder = (): string => join(dataFolder(), 'decoded');
let decodedCount = 0;

/** An uncompressed file is ready at once. Resolves to undefined if decoding is cancelled. */
export async function makePlayable(
  path: string,
  tasks: Tasks,
  kind: OpenKind,
): Promise<PlayableFile | undefined> {
  const name = basename(path);
  const original = stamped(path);
  let pcm = original;
  let reader = openIfPcm(path);
  let warnings = reader?.warnings.map((warning) => `${path}: ${warning}`);
  let peaks: Float32Array | undefined;
  if (!reader) {
    mkdirSync(decodedFolder(), { recursive: true });
    const output = join(decodedFolder(), `${++decodedCount}.wav`);
    const unpacked = await tasks.run(kind, `Decoding ${name}`, (control) =>
      runJob('unpack', { input: path, output }, control),
    );
    if (!unpacked) return undefined;
    ({ warnings, peaks } = unpacked);
    pcm = stamped(output);
    reader = openIfPcm(output);
  }
  if (!reader || !warnings) return undefined;
  reader.close();
  if (reader.frames === 0) throw new FileError(path, NO_AUDIO);
  const { sampleRate, channels } = reader.info;
  if (channels > 2)
    warnings.push(`${name} has ${channels} channels. The first two are played, and an export has them all`);
  return {
    ...original,
    pcm,
    warnings,
    peaks,
    facts: { name, sampleRate, channels, seconds: reader.frames / sampleRate },
  };
}

export function releasePlayable(file: PlayableFile | undefined): void {
  if (file && file.pcm.path !== file.path) removeQuietly(file.pcm.path);
}

export const removeDecodedFiles = (): void => removeQuietly(decodedFolder());

function removeQuietly(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // Windows keeps a file that the host still has open. The next launch removes it.
  }
}
