import { Option, type Command } from 'commander';
import { DEMOS } from '../../dsp/demo/index.js';
import { LoopChoice } from '../../ipc/state.js';
import { fileSource, fileTarget, render as renderSource, type RenderResult } from '../files/render.js';
import type { CalibratedId } from '../files/render/calibration.js';
import type { RenderSource } from '../files/render/readings.js';
import { WRITABLE_EXTENSIONS } from '../files/write/create.js';
import { SAMPLE_FORMATS, type SampleFormat } from '../files/write/writer.js';
import { renderBatch } from './batch.js';
import {
  addParameterFlags,
  checkExtension,
  flagOf,
  forceOption,
  parametersFrom,
  presetFrom,
  type ParameterFlags,
} from './flags.js';
import { PIPE, STDIN_PATH, stdoutTarget, withStdinSource } from './pipes.js';
import { ProgressBar } from './progress.js';
import {
  describeChange,
  interruption,
  level,
  note,
  say,
  stdoutDrained,
  UsageError,
  warn,
} from './terminal.js';
import { warnOfMissingSwitches, warnUnused } from './unused-flags.js';

const MAX_UNTOLD_LU = 0.2;

interface RenderFlags extends ParameterFlags {
  calibrate?: boolean;
  format?: SampleFormat;
  loop: LoopChoice;
  force?: boolean;
  guard?: boolean;
  outDir?: string;
  sidechain?: string;
}

export function addRender(program: Command): void {
  const command = program
    .command('render')
    .description('process files, keeping their rate, channels, length and timing')
    .usage('IN OUT [options]\n       smolder render FILE|DIR|PATTERN... --out-dir DIR [options]')
    .argument(
      '<files...>',
      'IN is any audio file and OUT a .wav, .aiff or .flac; use - for a WAV on standard input or output',
    )
    .option('--out-dir <dir>', 'render every file into this folder, using all cores and keeping subfolders')
    .addOption(
      new Option('--format <format>', 'the sample format; by default that of the source').choices(
        SAMPLE_FORMATS,
      ),
    )
    .addOption(
      new Option('--loop <choice>', 'render it as a seamless loop; auto does so if the file is marked as one')
        .choices(LoopChoice.options)
        .default('auto'),
    )
    .option('--calibrate', 'set --calibration, and --key-gain, so that the effect hears a peak of -6 dBFS')
    .option('--guard', 'if the result would clip, turn all of it down to a true peak of -0.1 dBTP')
    .option('--sidechain <file>', 'let the detector follow this file instead of the input')
    .addOption(forceOption());
  addParameterFlags(command).action(render);
}

/** The two integrated loudnesses may be over different parts of the file. Where that misleads, this says the true change. */
function describeLikeForLike({ before, after, changeLu }: RenderResult): string {
  const isToldAlready = Math.abs(after.lufs - before.lufs - changeLu) < MAX_UNTOLD_LU;
  return isToldAlready || !Number.isFinite(changeLu) ? '' : ` (${level(changeLu)} LU over the same passages)`;
}

function report(output: string, result: RenderResult, print = say): void {
  const { before, after, guardDb, calibrated, warnings } = result;
  warnings.forEach(warn);
  const guarded = guardDb < 0 ? `, lowered by ${(-guardDb).toFixed(2)} dB so that it does not clip` : '';
  const gains = Object.entries(calibrated).map(([id, db]) => `${flagOf(id)} ${level(db, 2)}`);
  const set = gains.length > 0 ? `, with ${gains.join(' ')}` : '';
  print(`${output}: ${describeChange(before, after)}${describeLikeForLike(result)}${guarded}${set}`);
}

/** What `--calibrate` sets: a gain that has a flag of its own is kept. */
function idsToCalibrate(flags: RenderFlags): CalibratedId[] {
  const ids: CalibratedId[] = flags.sidechain === undefined ? ['calibration'] : ['calibration', 'keyGain'];
  const unset = ids.filter((id) => flags[id] === undefined);
  if (unset.length > 0) return unset;
  throw new UsageError(
    `--calibrate has nothing to set beside ${ids.map(flagOf).join(' and ')}; leave one out`,
  );
}

async function render(files: string[], flags: RenderFlags): Promise<void> {
  if (flags.outDir === undefined && files.length !== 2)
    throw new UsageError('render takes IN and OUT, or any number of files with --out-dir');
  if (flags.outDir !== undefined && files.includes(PIPE))
    throw new UsageError('- cannot be used with --out-dir; use render IN OUT');
  const preset = presetFrom(flags);
  if (preset?.demo && DEMOS[preset.demo].isKeyed && flags.sidechain === undefined) {
    warn(`"${preset.name}" is meant for a --sidechain; without one the detector follows the input`);
  }
  const settings = {
    parameters: parametersFrom(flags, preset),
    format: flags.format,
    loop: flags.loop,
    guard: flags.guard,
    calibrate: flags.calibrate ? idsToCalibrate(flags) : undefined,
    isStreamed: files[0] === PIPE && flags.autoGainMode === undefined,
    sidechain: flags.sidechain,
    force: flags.force ?? false,
  };
  warnOfMissingSwitches(flags, settings.parameters);
  if (flags.keyGain !== undefined && flags.sidechain === undefined) warnUnused('keyGain', '--sidechain');
  if (flags.outDir !== undefined) return renderBatch(files, flags.outDir, settings, report);

  const [input, output] = files;
  if (output !== PIPE) checkExtension(output, WRITABLE_EXTENSIONS);
  else if (flags.force) warnUnused('force', 'an output file');
  if (flags.format === 'f32' && /\.flac$/i.test(output))
    throw new UsageError(`${output}: FLAC cannot hold floats; use s24 or s16`);
  const inputs = [input === PIPE ? STDIN_PATH : input, flags.sidechain];
  const target = output === PIPE ? stdoutTarget() : fileTarget(output, { force: settings.force, inputs });
  const bar = new ProgressBar();
  const control = {
    signal: interruption(),
    pace: stdoutDrained,
    onProgress: input === PIPE ? undefined : bar.show,
  };
  const renderFrom = (source: RenderSource) =>
    renderSource(source, target, settings, control).finally(bar.clear);
  const result = await (input === PIPE
    ? withStdinSource(settings, control, renderFrom)
    : renderFrom(fileSource(input)));
  report(target.name, result, output === PIPE ? note : say);
}
