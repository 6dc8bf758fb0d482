import { Option, type Command } from 'commander';
import { mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, parse } from 'node:path';
import { DEMOS } from '../../dsp/demo/index.js';
import { LoopChoice } from '../../ipc/state.js';
import { aboutFile, FileError, messageOf } from '../errors.js';
import { renderFile, type RenderRequest, type RenderResult } from '../files/render.js';
import { runJob } from '../files/run-job.js';
import { WRITABLE_EXTENSIONS } from '../files/write/create.js';
import { SAMPLE_FORMATS, type SampleFormat } from '../files/write/writer.js';
import {
  addParameterFlags,
  checkExtension,
  forceOption,
  parametersFrom,
  presetFrom,
  type ParameterFlags,
} from './flags.js';
import { ProgressBar } from './progress.js';
import { complain, describeChange, interruption, say, UsageError, warn } from './terminal.js';

interface RenderFlags extends ParameterFlags {
  format?: SampleFormat;
  loop: LoopChoice;
  force?: boolean;
  outDir?: string;
  sidechain?: string;
}

type Settings = Omit<RenderRequest, 'input' | 'output'>;

export function addRender(program: Command): void {
  const command = program
    .command('render')
    .description('process files, keeping their rate, channels, length and timing')
    .usage('IN OUT [options]\n       smolder render IN... --out-dir DIR [options]')
    .argument('<files...>', 'IN is WAV, AIFF, FLAC, MP3 or Ogg Vorbis; OUT is .wav, .aiff or .flac')
    .option('--out-dir <dir>', 'render every file into this folder, on all cores')
    .addOption(
      new Option('--format <format>', 'the sample format; by default it follows the source').choices(
        SAMPLE_FORMATS,
      ),
    )
    .addOption(
      new Option('--loop <choice>', 'render it as a seamless loop; auto goes by what the file says')
        .choices(LoopChoice.options)
        .default('auto'),
    )
    .option('--sidechain <file>', 'the key for the detector, in place of the input')
    .addOption(forceOption());
  addParameterFlags(command).action(render);
}

function report(output: string, { before, after, warnings }: RenderResult): void {
  warnings.forEach(warn);
  say(`${output}: ${describeChange(before, after)}`);
}

async function render(files: string[], flags: RenderFlags): Promise<void> {
  if (flags.outDir === undefined && files.length !== 2)
    throw new UsageError('render takes IN and OUT, or any number of files with --out-dir');
  const preset = presetFrom(flags);
  if (preset?.demo && DEMOS[preset.demo].isKeyed && flags.sidechain === undefined) {
    warn(`"${preset.name}" is meant for a --sidechain; without one the input is its own key`);
  }
  const settings: Settings = {
    parameters: parametersFrom(flags, preset),
    format: flags.format,
    loop: flags.loop,
    sidechain: flags.sidechain,
    force: flags.force ?? false,
  };
  if (flags.outDir !== undefined) return renderBatch(files, flags.outDir, settings);

  const [input, output] = files;
  checkExtension(output, WRITABLE_EXTENSIONS);
  if (flags.format === 'f32' && /\.flac$/i.test(output))
    throw new UsageError(`${output}: FLAC cannot hold floats; use s24 or s16`);
  const bar = new ProgressBar();
  report(
    output,
    await renderFile(
      { ...settings, input, output },
      { signal: interruption(), onProgress: bar.show },
    ).finally(bar.clear),
  );
}

/** A file keeps its name, unless it is of a kind that is only read. */
function outputNameOf(input: string): string {
  const { name, ext } = parse(input);
  return name + (WRITABLE_EXTENSIONS.includes(ext.toLowerCase()) ? ext : '.wav');
}

async function renderBatch(inputs: string[], folder: string, settings: Settings): Promise<void> {
  aboutFile(folder, () => mkdirSync(folder, { recursive: true }));
  const outputs = inputs.map((input) => join(folder, outputNameOf(input)));
  const signal = interruption();
  const bar = new ProgressBar();
  const progresses = inputs.map(() => 0);
  let failures = 0;

  const renderOne = async (input: string, i: number) => {
    // Without regard to case, as on most desktop file systems.
    const first = outputs.findIndex((output) => output.toLowerCase() === outputs[i].toLowerCase());
    if (first !== i) throw new FileError(input, `its result would replace that of ${inputs[first]}`);
    const onProgress = (progress: number) => {
      progresses[i] = progress;
      bar.show(progresses.reduce((sum, each) => sum + each) / inputs.length);
    };
    report(
      outputs[i],
      await runJob(
        'render',
        { ...settings, input, output: outputs[i], inputs },
        { signal, onProgress },
      ).finally(bar.clear),
    );
  };
  const queue = inputs.entries();
  const work = async () => {
    for (const [i, input] of queue) {
      await renderOne(input, i).catch((error: unknown) => {
        if (!signal.aborted) complain(messageOf(error));
        failures++;
      });
      progresses[i] = 1;
    }
  };

  await Promise.all(Array.from({ length: availableParallelism() }, work));
  signal.throwIfAborted();
  if (failures > 0) throw new Error(`${failures} of ${inputs.length} files failed`);
}
