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
    .argument('<IN>')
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

async function envelope(input: string, flags: EnvelopeFlags): Promise<void> {
  const { out: output, force = false } = flags;
  if (output !== undefined) checkExtension(output, Object.keys(ENVELOPE_FORMATS));
  const source = {
    input,
    sidechain: flags.sidechain,
    parameters: parametersFrom(flags),
    rowsPerSecond: flags.rate,
  };
  const bar = new ProgressBar();
  const { warnings } = await (output === undefined
    ? streamEnvelope(source, { write: (bytes) => process.stdout.write(bytes) }, { pace: stdoutDrained })
    : exportEnvelope({ ...source, output, force }, { signal: interruption(), onProgress: bar.show }).finally(
        bar.clear,
      ));
  warnings.forEach(warn);
}
