import { Option, type Command } from 'commander';
import { DEMOS } from '../../dsp/demo/index.js';
import { LoopChoice } from '../../ipc/state.js';
import { fileSource, fileTarget, render as renderSource, type RenderResult } from '../files/render.js';
import type { RenderSource } from '../files/render/readings.js';
import { WRITABLE_EXTENSIONS } from '../files/write/create.js';
import { SAMPLE_FORMATS, type SampleFormat } from '../files/write/writer.js';
import { renderBatch } from './batch.js';
import {
  addParameterFlags,
  checkExtension,
  forceOption,
  parametersFrom,
  presetFrom,
  type ParameterFlags,
} from './flags.js';
import { PIPE, STDIN_PATH, stdoutTarget, withStdinSource } from './pipes.js';
import { ProgressBar } from './progress.js';
import { describeChange, interruption, note, say, stdoutDrained, UsageError, warn } from './terminal.js';
import { warnOfMissingSwitches, warnUnused } from './unused-flags.js';

interface RenderFlags extends ParameterFlags {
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
    .option('--guard', 'if the result would clip, turn all of it down to a true peak of -0.1 dBTP')
    .option('--sidechain <file>', 'let the detector follow this file instead of the input')
    .addOption(forceOption());
  addParameterFlags(command).action(render);
}

function report(output: string, { before, after, guardDb, warnings }: RenderResult, print = say): void {
  warnings.forEach(warn);
  const guarded = guardDb < 0 ? `, lowered by ${(-guardDb).toFixed(2)} dB so that it does not clip` : '';
  print(`${output}: ${describeChange(before, after)}${guarded}`);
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
    isStreamed: files[0] === PIPE && flags.autoGainMode === undefined,
    sidechain: flags.sidechain,
    force: flags.force ?? false,
  };
  warnOfMissingSwitches(flags, settings.parameters);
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
