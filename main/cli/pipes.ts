// `-` as a render's source or target: a WAV stream on standard input or output.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { blocksOf, type JobControl } from '../files/job.js';
import { metadataOfWavHead } from '../files/metadata/index.js';
import { writeWhole } from '../files/output-file.js';
import { openAudio } from '../files/read/open.js';
import { openWavStream } from '../files/read/wav-stream.js';
import { isRepeatedFor, type RenderSettings, type RenderTarget } from '../files/render.js';
import type { RenderSource } from '../files/render/readings.js';
import { fileTypeOf, WAV_STREAM } from '../files/write/create.js';
import { UsageError } from './terminal.js';

export const PIPE = '-';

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

/** A stream is rendered as it comes. Only for settings that read it more than once is it first copied to a file. */
export async function withStdin<T>(
  settings: RenderSettings,
  control: JobControl,
  use: (source: RenderSource) => Promise<T>,
): Promise<T> {
  const name = 'standard input';
  if (process.stdin.isTTY) throw new UsageError(`${name} is a terminal; pipe a WAV into it`);
  // Ctrl-C must also end a wait for bytes that never come.
  control.signal?.addEventListener('abort', () => process.stdin.destroy(control.signal!.reason as Error));
  let folder: string | undefined;
  try {
    const reader = await openWavStream(process.stdin, name);
    const source = { name, metadata: metadataOfWavHead(reader.head), open: () => Promise.resolve(reader) };
    if (!isRepeatedFor(settings, source)) return await use(source);

    folder = mkdtempSync(join(tmpdir(), 'smolder-'));
    const copy = join(folder, 'input.wav');
    await writeWhole(copy, { force: true }, async (sink) => {
      const writer = await fileTypeOf(copy).create(sink, { ...reader.info, format: 'f32' });
      for await (const block of blocksOf(reader, { signal: control.signal })) writer.write(block);
      writer.finish();
    });
    const open = async () =>
      Object.assign(await openAudio(copy), { info: reader.info, warnings: reader.warnings });
    return await use({ ...source, open });
  } catch (error) {
    control.signal?.throwIfAborted();
    throw error;
  } finally {
    process.stdin.destroy();
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}
