import { basename, extname } from 'node:path';
import { createPlanes, slicePlanes, type Planes } from '../../dsp/core/audio.js';
import { dbToGain } from '../../dsp/core/math.js';
import { Detector, type ParameterValues } from '../../dsp/index.js';
import type { LoopChoice } from '../../ipc/state.js';
import { FileError } from '../errors.js';
import { csv, ENVELOPE_FORMATS, inView, type EnvelopeView } from './envelope-formats.js';
import { leadIntoLoop } from './envelope-loop.js';
import { stampsOf, whileUnchanged } from './file-stamp.js';
import { BLOCK_FRAMES, blocksOf, nameOf, type AudioInput, type JobControl } from './job.js';
import { withKeyedAudio } from './key-stream.js';
import { readMetadata } from './metadata/index.js';
import { writeWhole, type ByteSink, type Overwrite } from './output-file.js';

export interface EnvelopeSource {
  input: AudioInput;
  sidechain?: string;
  parameters: ParameterValues;
  rowsPerSecond: number;
  view?: EnvelopeView;
  /** Whether a file is heard as if it had been repeating already. A stream never is. */
  loop?: LoopChoice;
}

export interface EnvelopeRequest extends EnvelopeSource, Overwrite {
  output: string;
}

export const DEFAULT_ROWS_PER_SECOND = 100;

/** Writes a file's envelope in the format that the output's extension names. */
export async function exportEnvelope(
  request: EnvelopeRequest,
  control: JobControl = {},
): Promise<{ warnings: string[] }> {
  const { input, output, force } = request;
  const format = ENVELOPE_FORMATS[extname(output).toLowerCase()];
  if (!format)
    throw new FileError(output, `the name must end in one of ${Object.keys(ENVELOPE_FORMATS).join(', ')}`);
  const inputs = [
    typeof input === 'string' ? input : undefined,
    request.sidechain,
    ...(request.inputs ?? []),
  ];
  const sources = stampsOf(inputs.slice(0, 2));
  return writeWhole(output, { force, inputs }, (sink) =>
    whileUnchanged(sources, () => streamEnvelope(request, sink, control, format)),
  );
}

export function streamEnvelope(
  { input, sidechain, parameters, rowsPerSecond, view, loop }: EnvelopeSource,
  sink: ByteSink,
  control: JobControl,
  format = csv,
): Promise<{ warnings: string[] }> {
  return withKeyedAudio({ input, sidechain }, async (reader, keyStream) => {
    const { sampleRate } = reader.info;
    const { channels } = keyStream ?? reader.info;
    const { detector: mode, attack, release, link, detectorHighpass: highpass } = parameters;
    const detector = new Detector({ sampleRate, channels, mode, attack, release, link, highpass });
    const traces = link === 'off' ? channels : 1;
    const writer = inView(format, view)(sink, {
      title: basename(nameOf(input)),
      sampleRate,
      channels: traces,
      rowsPerSecond: Math.min(rowsPerSecond, sampleRate),
    });
    const buffer = createPlanes(channels, BLOCK_FRAMES);
    const { keyGain, inputGain, calibration } = parameters;
    const gain = Math.fround(dbToGain(keyStream ? keyGain : inputGain + calibration));
    const detect = (key: Planes) => {
      if (gain !== 1) for (const plane of key) for (let i = 0; i < plane.length; i++) plane[i] *= gain;
      const envelopes = slicePlanes(buffer, 0, key[0].length);
      detector.process(key, envelopes);
      return envelopes.slice(0, traces);
    };

    if (typeof input === 'string' && (loop === 'auto' ? readMetadata(input).isLoop : loop === 'on'))
      await leadIntoLoop({ input, sidechain, parameters }, control, detect);
    for await (const block of blocksOf(reader, control)) {
      const key = (await keyStream?.read(block[0].length)) ?? block;
      writer.write(detect(key), key);
    }
    writer.finish();
    return {};
  });
}
