import type { LoopChoice } from '../../ipc/state.js';
import { stampsOf, whileUnchanged } from './file-stamp.js';
import type { JobControl } from './job.js';
import { readMetadata } from './metadata/index.js';
import { writeWhole, type ByteSink, type Overwrite } from './output-file.js';
import { openAudio } from './read/open.js';
import { calibrationOf, type CalibratedId, type Calibration } from './render/calibration.js';
import { Readings, type RenderSource } from './render/readings.js';
import { isReadAgain, renderTakes, type Levels, type TakeOptions } from './render/takes.js';
import { fileTypeOf, type FileType } from './write/create.js';
import type { AudioWriter, SampleFormat } from './write/writer.js';

export interface RenderSettings extends Pick<TakeOptions, 'parameters' | 'guard' | 'isStreamed'> {
  sidechain?: string;
  format?: SampleFormat;
  loop?: LoopChoice;
  /** The parameters to set from the whole source and its sidechain. */
  calibrate?: readonly CalibratedId[];
  /** Ends the warning about clipping, where the flags do not apply. */
  clipAdvice?: string;
  /** Whether a float result that goes over full scale gets a warning too. */
  warnsOfOvers?: boolean;
}

const CLIP_ADVICE = 'add --guard, lower the output gain, or write 32-bit float';
/** A smaller one is within what auto gain promises. */
const MIN_SHORTFALL_DB = 0.5;

export interface RenderRequest extends RenderSettings, Overwrite {
  input: string;
  output: string;
}

export interface RenderResult extends Levels {
  /** What `calibrate` set. */
  calibrated: Calibration;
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
  settings.calibrate !== undefined || isReadAgain({ ...settings, isLoop: isLoopFor(settings, source) });

export async function renderFile(request: RenderRequest, control: JobControl = {}): Promise<RenderResult> {
  const { input, output, force, sidechain, inputs = [] } = request;
  const target = fileTarget(output, { force, inputs: [input, sidechain, ...inputs] });
  const sources = stampsOf([input, sidechain]);
  const lend: RenderTarget['lend'] = (write) =>
    target.lend((sink) => whileUnchanged(sources, () => write(sink)));
  return render(fileSource(input), { ...target, lend }, request, control);
}

/** Renders a source through the engine, to the same rate, channels and length. */
export async function render(
  source: RenderSource,
  target: RenderTarget,
  settings: RenderSettings,
  control: JobControl,
): Promise<RenderResult> {
  const isLoop = isLoopFor(settings, source);
  const readings = new Readings(source, settings.sidechain, control, isRepeatedFor(settings, source));
  try {
    const { info, frames = 0, keyChannels } = await readings.begin();
    const { sampleRate, channels } = info;
    const { name, type } = target;
    return await target.lend(async (sink) => {
      const format = settings.format ?? type.formatFor(info);
      type.check?.({ ...info, format }, frames);
      let writer!: AudioWriter;
      const start = async () => {
        // Only after a take: ext4 flushes a file that was truncated as it is closed, which takes long.
        if (writer) {
          // A writer may hold an encoder, which only this frees.
          writer.finish();
          sink.clear?.();
        }
        writer = await type.create(sink, { ...info, format, metadata: source.metadata });
        return writer.write.bind(writer);
      };
      const { calibrate } = settings;
      const calibrated = calibrate
        ? await calibrationOf(readings.pass({ isSurvey: true }), sampleRate, calibrate)
        : {};
      const options = {
        ...settings,
        parameters: { ...settings.parameters, ...calibrated },
        isStreamed: settings.isStreamed && !calibrate,
        sampleRate,
        channels,
        channelMask: info.channelMask,
        sidechainChannels: keyChannels,
        isLoop,
      };
      const levels = await renderTakes(
        () => readings.pass(),
        { ...options, progress: () => readings.progress, onReplay: () => readings.repeatProgress() },
        { canRestart: sink.clear !== undefined, start },
      );
      writer.finish();
      readings.finish();

      const { peakDb } = levels.after;
      const excess =
        format === 'f32'
          ? `goes ${peakDb.toFixed(2)} dB over full scale, which float keeps but a player may clip`
          : `clipped by ${peakDb.toFixed(2)} dB`;
      const clipWarning = `${name}: ${excess}; ${settings.clipAdvice ?? CLIP_ADVICE}`;
      const shortfallWarning = `${name}: stays ${levels.shortfallDb.toFixed(1)} dB softer, since auto gain makes up at most 12 dB of what tone and the cuts remove`;
      const uncalibrated = (calibrate ?? []).filter((id) => calibrated[id] === undefined);
      const warnings = [
        ...readings.warnings,
        ...uncalibrated.map(
          (id) =>
            `${id === 'keyGain' ? settings.sidechain : source.name}: not calibrated, since it has no sound over -60 dBFS`,
        ),
        ...source.metadata.warnings.map((warning) => `${source.name}: ${warning}`),
        ...(writer.warnings ?? []).map((warning) => `${name}: ${warning}`),
        ...((format !== 'f32' || settings.warnsOfOvers) && peakDb > 0 ? [clipWarning] : []),
        ...(levels.shortfallDb >= MIN_SHORTFALL_DB ? [shortfallWarning] : []),
      ];
      return { ...levels, calibrated, warnings };
    });
  } finally {
    readings.close();
  }
}
