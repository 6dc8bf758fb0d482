import { createPlanes, slicePlanes, type Planes } from '../../dsp/core/audio.js';
import { Engine, type ParameterValues } from '../../dsp/index.js';
import { LoudnessMeter } from '../../dsp/meters/loudness.js';
import { BLOCK_FRAMES, blocksOf, type JobControl } from './job.js';
import { withKeyedAudio, type KeyStream } from './key-stream.js';
import { summaryOf, type LevelSummary } from './level-summary.js';
import { writeWhole, type Overwrite } from './output-file.js';
import type { AudioReader } from './read/reader.js';
import { fileTypeOf } from './write/create.js';
import type { AudioWriter, SampleFormat } from './write/writer.js';

export interface RenderRequest extends Overwrite {
  input: string;
  sidechain?: string;
  output: string;
  parameters: ParameterValues;
  format?: SampleFormat;
}

export interface RenderResult {
  before: LevelSummary;
  after: LevelSummary;
  /** Each names its file. */
  warnings: string[];
}

/** Renders a file through the engine, to the same rate, channels and length. */
export async function renderFile(request: RenderRequest, control: JobControl = {}): Promise<RenderResult> {
  const { input, output, force, inputs = [] } = request;
  const type = fileTypeOf(output);
  return withKeyedAudio(request, (reader, key) =>
    writeWhole(output, { force, inputs: [input, request.sidechain, ...inputs] }, async (sink) => {
      const format = request.format ?? type.formatFor(reader.info);
      const writer = await type.create(sink, { ...reader.info, format });
      const { before, after } = await runEngine(reader, key, writer, request.parameters, control);
      writer.finish();
      const clipWarning = `${output}: clipped by ${after.peakDb.toFixed(2)} dB; lower the output gain, or write 32-bit float`;
      return { before, after, warnings: format !== 'f32' && after.peakDb > 0 ? [clipWarning] : [] };
    }),
  );
}

async function runEngine(
  reader: AudioReader,
  key: KeyStream | undefined,
  writer: AudioWriter,
  parameters: ParameterValues,
  control: JobControl,
): Promise<Omit<RenderResult, 'warnings'>> {
  const { sampleRate, channels } = reader.info;
  const engine = new Engine({ sampleRate, channels, sidechainChannels: key?.channels, parameters });
  const before = new LoudnessMeter(sampleRate, channels);
  const after = new LoudnessMeter(sampleRate, channels);
  const buffer = createPlanes(channels, BLOCK_FRAMES);

  // The latency is dropped from the start and pushed out at the end, so the result lines up with its source.
  let framesToDrop = engine.latencyFrames;
  const pass = async (block: Planes) => {
    const processed = slicePlanes(buffer, 0, block[0].length);
    engine.process(block, processed, { sidechain: await key?.read(block[0].length) });
    const kept = slicePlanes(processed, framesToDrop);
    framesToDrop -= block[0].length - kept[0].length;
    after.process(kept);
    writer.write(kept);
  };

  for await (const block of blocksOf(reader, control)) {
    before.process(block);
    await pass(block);
  }
  await pass(createPlanes(channels, engine.latencyFrames));
  return { before: summaryOf(before), after: summaryOf(after) };
}
