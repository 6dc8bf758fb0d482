import { LoudnessMeter } from '../../dsp/meters/loudness.js';
import type { ParameterValues } from '../../dsp/index.js';
import type { LoopChoice } from '../../ipc/state.js';
import type { JobControl } from './job.js';
import { summaryOf, type LevelSummary } from './level-summary.js';
import { readMetadata } from './metadata/index.js';
import { writeWhole, type ByteSink, type Overwrite } from './output-file.js';
import { openAudio } from './read/open.js';
import { passesFor, processed } from './render/process.js';
import { Readings, type RenderSource } from './render/readings.js';
import { fileTypeOf, type FileType } from './write/create.js';
import type { SampleFormat } from './write/writer.js';

export interface RenderSettings {
  sidechain?: string;
  parameters: ParameterValues;
  format?: SampleFormat;
  loop?: LoopChoice;
}

export interface RenderRequest extends RenderSettings, Overwrite {
  input: string;
  output: string;
}

export interface RenderResult {
  before: LevelSummary;
  after: LevelSummary;
  /** Each names its file. */
  warnings: string[];
}

/** Lends `write` a place for its bytes. */
export interface RenderTarget {
  name: string;
  type: FileType;
  lend<T>(write: (sink: ByteSink) => Promise<T>): Promise<T>;
}

export const fileSource = (path: string): RenderSource => ({
  name: path,
  open: () => openAudio(path),
  metadata: readMetadata(path),
});

export const fileTarget = (path: string, overwrite: Overwrite): RenderTarget => ({
  name: path,
  type: fileTypeOf(path),
  lend: (write) => writeWhole(path, overwrite, write),
});

const isLoopFor = (
  { loop = 'auto' }: RenderSettings,
  { metadata }: Pick<RenderSource, 'metadata'>,
): boolean => (loop === 'auto' ? metadata.isLoop : loop === 'on');

export const isRepeatedFor = (settings: RenderSettings, source: Pick<RenderSource, 'metadata'>): boolean =>
  passesFor({ ...settings, isLoop: isLoopFor(settings, source) }) > 1;

export async function renderFile(request: RenderRequest, control: JobControl = {}): Promise<RenderResult> {
  const { input, output, force, sidechain, inputs = [] } = request;
  const target = fileTarget(output, { force, inputs: [input, sidechain, ...inputs] });
  return render(fileSource(input), target, request, control);
}

/** Renders a source through the engine, to the same rate, channels and length. */
export async function render(
  source: RenderSource,
  target: RenderTarget,
  settings: RenderSettings,
  control: JobControl,
): Promise<RenderResult> {
  const isLoop = isLoopFor(settings, source);
  const readings = new Readings(source, settings.sidechain, control, passesFor({ ...settings, isLoop }));
  try {
    const { info, keyChannels } = await readings.begin();
    const { sampleRate, channels } = info;
    const { name, type } = target;
    return await target.lend(async (sink) => {
      const format = settings.format ?? type.formatFor(info);
      const writer = await type.create(sink, { ...info, format, metadata: source.metadata });
      const [before, after] = [0, 1].map(() => new LoudnessMeter(sampleRate, channels));
      const blocks = processed(() => readings.pass(), {
        sampleRate,
        channels,
        sidechainChannels: keyChannels,
        parameters: settings.parameters,
        isLoop,
        onSource: (planes) => before.process(planes),
      });
      for await (const planes of blocks) {
        after.process(planes);
        writer.write(planes);
      }
      writer.finish();

      const { peakDb } = summaryOf(after);
      const clipWarning = `${name}: clipped by ${peakDb.toFixed(2)} dB; lower the output gain, or write 32-bit float`;
      const warnings = [
        ...readings.warnings,
        ...source.metadata.warnings.map((warning) => `${source.name}: ${warning}`),
        ...(writer.warnings ?? []).map((warning) => `${name}: ${warning}`),
        ...(format !== 'f32' && peakDb > 0 ? [clipWarning] : []),
      ];
      return { before: summaryOf(before), after: summaryOf(after), warnings };
    });
  } finally {
    readings.close();
  }
}
