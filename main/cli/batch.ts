import { existsSync, mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { aboutFile, FileError, messageOf } from '../errors.js';
import type { RenderResult, RenderSettings } from '../files/render.js';
import { runJob } from '../files/run-job.js';
import { WRITABLE_EXTENSIONS } from '../files/write/create.js';
import { listFiles, type ListedFile } from './batch-files.js';
import { ProgressBar } from './progress.js';
import { complain, interruption } from './terminal.js';

/** A file keeps its name, unless it is of a kind that is only read. Beside `a.wav`, `a.mp3` becomes `a.mp3.wav`. */
function outputNamesOf(files: readonly ListedFile[]): string[] {
  const isWritable = (place: string) => WRITABLE_EXTENSIONS.includes(extname(place).toLowerCase());
  const asWav = (place: string) => `${place.slice(0, place.length - extname(place).length)}.wav`;
  const taken = new Set(files.map(({ place }) => place.toLowerCase()).filter(isWritable));
  return files.map(({ place }) => {
    if (isWritable(place)) return place;
    const name = taken.has(asWav(place).toLowerCase()) ? `${place}.wav` : asWav(place);
    taken.add(name.toLowerCase());
    return name;
  });
}

/** Renders files, folders and patterns into a folder, a file on each core. */
export async function renderBatch(
  args: readonly string[],
  folder: string,
  settings: RenderSettings & { force: boolean },
  report: (output: string, result: RenderResult) => void,
): Promise<void> {
  aboutFile(folder, () => mkdirSync(folder, { recursive: true }));
  const { files, problems } = listFiles(args, folder);
  problems.map(messageOf).forEach(complain);
  const inputs = files.map(({ path }) => path);
  const outputs = outputNamesOf(files).map((name) => join(folder, name));
  const signal = interruption();
  const bar = new ProgressBar();
  const claims = new Map<string, string>();
  let failures = problems.length;
  let done = 0;

  const renderOne = async (input: string, output: string) => {
    let counted = 0;
    const onProgress = (progress: number) => {
      done += progress - counted;
      counted = progress;
      bar.show(Math.min(1, done / inputs.length));
    };
    try {
      // Without regard to case, as on most desktop file systems.
      const rival = claims.get(output.toLowerCase());
      if (rival !== undefined) throw new FileError(input, `its result would replace that of ${rival}`);
      claims.set(output.toLowerCase(), input);
      aboutFile(dirname(output), () => mkdirSync(dirname(output), { recursive: true }));
      // Only a file that is there already can be one of the inputs.
      const request = { ...settings, input, output, inputs: existsSync(output) ? inputs : [] };
      report(output, await runJob('render', request, { signal, onProgress }).finally(bar.clear));
    } catch (error) {
      if (!signal.aborted) complain(messageOf(error));
      failures++;
    }
    done += 1 - counted;
  };
  const queue = inputs.entries();
  const work = async () => {
    for (const [i, input] of queue) if (!signal.aborted) await renderOne(input, outputs[i]);
  };

  await Promise.all(Array.from({ length: availableParallelism() }, work));
  signal.throwIfAborted();
  if (failures > 0) throw new Error(`${failures} of ${inputs.length + problems.length} files failed`);
}
