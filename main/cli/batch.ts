import { mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { aboutFile, FileError, messageOf, rootCodeOf } from '../errors.js';
import { nativePath } from '../files/file-names.js';
import { checkDestination, identityOf } from '../files/output-file.js';
import type { RenderResult, RenderSettings } from '../files/render.js';
import { JobRunner } from '../files/run-job.js';
import { WRITABLE_EXTENSIONS } from '../files/write/create.js';
import { listFiles, type ListedFile } from './batch-files.js';
import { ProgressBar } from './progress.js';
import { complain, interruption, outliveStdout } from './terminal.js';

/** A decoder that gives no audio for this long has hung. */
const MAX_STALL_SECONDS = 30;
/** After one of these, every other file would fail too. */
const NO_ROOM = ['ENOSPC', 'EDQUOT', 'EROFS'];

/** A file keeps its name, but a format that cannot be written becomes WAV. Beside `a.wav`, `a.mp3` becomes `a.mp3.wav`. */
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
  aboutFile(folder, () => mkdirSync(nativePath(folder), { recursive: true }));
  outliveStdout();
  const { files, problems } = listFiles(args, folder);
  problems.map(messageOf).forEach(complain);
  const inputs = files.map(({ path }) => path);
  const outputs = outputNamesOf(files).map((name) => join(folder, name));
  const inputsByIdentity = new Map(inputs.map((input) => [identityOf(input), input]));
  const signal = interruption();
  const bar = new ProgressBar();
  const inputsByOutput = new Map<string, string>();
  let failures = problems.length;
  let finished = 0;
  let hasNoRoom = false;
  /** With the fractions of the files in work. */
  let done = 0;

  const renderOne = async (runner: JobRunner, input: string, output: string) => {
    let counted = 0;
    const onProgress = (progress: number) => {
      done += progress - counted;
      counted = progress;
      bar.show(Math.min(1, done / inputs.length), `${finished} of ${inputs.length} files`);
    };
    try {
      // Without regard to case, as on most desktop file systems.
      const earlierInput = inputsByOutput.get(output.toLowerCase());
      if (earlierInput !== undefined)
        throw new FileError(input, `its result would replace that of ${earlierInput}, so it was skipped`);
      inputsByOutput.set(output.toLowerCase(), input);
      aboutFile(dirname(output), () => mkdirSync(nativePath(dirname(output)), { recursive: true }));
      const request = { ...settings, input, output, inputs: [inputsByIdentity.get(identityOf(output))] };
      // Checked here too, since a job that fails costs a new process.
      aboutFile(output, () => checkDestination(output, request));
      const result = await runner.run('render', request, { signal, onProgress });
      bar.clear();
      report(output, result);
    } catch (error) {
      bar.clear();
      if (!signal.aborted) complain(messageOf(error));
      failures++;
      hasNoRoom ||= NO_ROOM.includes(rootCodeOf(error) ?? '');
    }
    finished++;
    onProgress(1);
  };
  const queue = inputs.entries();
  const work = async () => {
    const runner = new JobRunner(MAX_STALL_SECONDS);
    for (const [i, input] of queue)
      if (!signal.aborted && !hasNoRoom) await renderOne(runner, input, outputs[i]);
    await runner.close();
  };

  await Promise.all(Array.from({ length: availableParallelism() }, work));
  bar.clear();
  signal.throwIfAborted();
  const untried =
    finished < inputs.length
      ? `, and ${inputs.length - finished} more were not tried, since ${folder} takes no more`
      : '';
  if (failures > 0)
    throw new Error(`${failures} of ${inputs.length + problems.length} files failed${untried}`);
}
