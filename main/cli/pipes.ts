// `-` in place of a file: a WAV stream on standard input or output.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { blocksOf, type AudioInput, type JobControl } from '../files/job.js';
import { metadataOfWavHead } from '../files/metadata/index.js';
import { writeWhole } from '../files/output-file.js';
import { openAudio } from '../files/read/open.js';
import { openWavStream } from '../files/read/wav-stream.js';
import type { AudioReader } from '../files/read/reader.js';
import { isRepeatedFor, type RenderSettings, type RenderTarget } from '../files/render.js';
import type { RenderSource } from '../files/render/readings.js';
import { fileTypeOf, WAV_STREAM } from '../files/write/create.js';
import { UsageError } from './terminal.js';

export const PIPE = '-';
export const STDIN_NAME = 'standard input';
/** Standard input may be a file, redirected, which must not be overwritten. */
export const STDIN_PATH = '/dev/stdin';

export function stdoutTarget(): RenderTarget {
  if (process.stdout.isTTY)
    throw new UsageError('standard output is a terminal; pipe it into a program or a file');
  return {
    name: 'standard output',
    type: WAV_STREAM,
    // The writer uses its buffer again, and the stream may still be holding the last one.
    lend: (write) => write({ write: (bytes) => process.stdout.write(Buffer.from(bytes)) }),
  };
}

/** Opens the WAV on standard input for the length of `use`. */
export async function withStdin<T>(
  { signal }: JobControl,
  use: (reader: AudioReader & { head: Buffer }) => Promise<T>,
): Promise<T> {
  if (process.stdin.isTTY) throw new UsageError(`${STDIN_NAME} is a terminal; pipe a WAV into it`);
  // Ctrl-C must also end a wait for bytes that never come.
  signal?.addEventListener('abort', () => process.stdin.destroy(signal.reason as Error));
  try {
    return await use(await openWavStream(process.stdin, STDIN_NAME));
  } catch (error) {
    signal?.throwIfAborted();
    throw error;
  } finally {
    process.stdin.destroy();
  }
}

/** Gives `use` a path as it is, and standard input for `-`. */
export const withInput = <T>(
  path: string,
  control: JobControl,
  use: (input: AudioInput) => Promise<T>,
): Promise<T> =>
  path === PIPE ? withStdin(control, (reader) => use({ name: STDIN_NAME, reader })) : use(path);

/** A stream is rendered as it comes. Only for settings that read it more than once is it first copied to a file. */
export function withStdinSource<T>(
  settings: RenderSettings,
  control: JobControl,
  use: (source: RenderSource) => Promise<T>,
): Promise<T> {
  return withStdin(control, async (reader) => {
    const metadata = metadataOfWavHead(reader.head);
    const source = { name: STDIN_NAME, metadata, open: () => Promise.resolve(reader) };
    if (!isRepeatedFor(settings, source)) return use(source);

    const folder = mkdtempSync(join(tmpdir(), 'smolder-'));
    try {
      const copy = join(folder, 'input.wav');
      await writeWhole(copy, { force: true }, async (sink) => {
        const writer = await fileTypeOf(copy).create(sink, { ...reader.info, format: 'f32' });
        for await (const block of blocksOf(reader, { signal: control.signal })) writer.write(block);
        writer.finish();
      });
      const open = async () =>
        Object.assign(await openAudio(copy), { info: reader.info, warnings: reader.warnings });
      return await use({ ...source, open });
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  });
}
