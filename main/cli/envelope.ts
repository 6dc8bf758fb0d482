import type { Command } from 'commander';
import { MAX_SAMPLE_RATE } from '../../dsp/core/audio.js';
import { ENVELOPE_FORMATS } from '../files/envelope-formats.js';
import { DEFAULT_ROWS_PER_SECOND, exportEnvelope, streamEnvelope } from '../files/envelope.js';
import {
  addParameterFlags,
  checkExtension,
  forceOption,
  numberFrom,
  parametersFrom,
  type ParameterFlags,
} from './flags.js';
import { PIPE, STDIN_PATH, withInput } from './pipes.js';
import { ProgressBar } from './progress.js';
import { interruption, stdoutDrained, warn } from './terminal.js';

interface EnvelopeFlags extends ParameterFlags {
  rate: number;
  out?: string;
  sidechain?: string;
  force?: boolean;
}

export function addEnvelope(program: Command): void {
  const command = program
    .command('envelope')
    .description("print a file's envelope as CSV, or write it to a file")
    .argument('<IN>', 'an audio file, or - for a WAV on standard input')
    .option(
      '--rate <hz>',
      'rows a second in CSV and JSON; each holds the maximum of its interval',
      numberFrom(0.001, MAX_SAMPLE_RATE, 'number'),
      DEFAULT_ROWS_PER_SECOND,
    )
    .option('--out <file>', 'a .csv, .json, .wav or .svg')
    .option('--sidechain <file>', 'follow this file, for the length and at the rate of IN')
    .addOption(forceOption());
  addParameterFlags(command).action(envelope);
}

async function envelope(path: string, flags: EnvelopeFlags): Promise<void> {
  const { out: output, force = false } = flags;
  if (output !== undefined) checkExtension(output, Object.keys(ENVELOPE_FORMATS));
  const source = {
    sidechain: flags.sidechain,
    parameters: parametersFrom(flags),
    rowsPerSecond: flags.rate,
  };
  const bar = new ProgressBar();
  const control =
    output === undefined
      ? { pace: stdoutDrained }
      : { signal: interruption(), onProgress: path === PIPE ? undefined : bar.show };
  const inputs = path === PIPE ? [STDIN_PATH] : [];
  const { warnings } = await withInput(path, control, (input) =>
    output === undefined
      ? streamEnvelope({ ...source, input }, { write: (bytes) => process.stdout.write(bytes) }, control)
      : exportEnvelope({ ...source, input, output, force, inputs }, control),
  ).finally(bar.clear);
  warnings.forEach(warn);
}
