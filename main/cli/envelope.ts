import type { Command } from 'commander';
import { MAX_SAMPLE_RATE } from '../../dsp/core/audio.js';
import { PARAMETER_IDS, type ParameterId } from '../../dsp/parameters/index.js';
import { ENVELOPE_FORMATS } from '../files/envelope-formats.js';
import { DEFAULT_ROWS_PER_SECOND, exportEnvelope, streamEnvelope } from '../files/envelope.js';
import {
  addParameterFlags,
  checkExtension,
  flagOf,
  forceOption,
  numberFrom,
  parametersFrom,
  type ParameterFlags,
} from './flags.js';
import { PIPE, STDIN_PATH, withInput } from './pipes.js';
import { ProgressBar } from './progress.js';
import { interruption, stdoutDrained, warn } from './terminal.js';
import { warnUnused } from './unused-flags.js';

interface EnvelopeFlags extends ParameterFlags {
  rate: number;
  out?: string;
  sidechain?: string;
  force?: boolean;
}

/** The flags of the other parameters are still accepted, since scripts pass one set to `render` and to `envelope`. */
const DETECTOR_IDS: readonly ParameterId[] = [
  'detector',
  'attack',
  'release',
  'link',
  'detectorHighpass',
  'inputGain',
  'calibration',
  'keyGain',
];

export function addEnvelope(program: Command): void {
  const command = program
    .command('envelope')
    .description("print a file's envelope as CSV, or write it to a file")
    .argument('<IN>', 'an audio file, or - for a WAV on standard input')
    .option(
      '--rate <hz>',
      'rows per second in CSV and JSON; each holds the maximum of its interval',
      numberFrom(0.001, MAX_SAMPLE_RATE, 'number'),
      DEFAULT_ROWS_PER_SECOND,
    )
    .option('--out <file>', 'write to a .csv, .json, .wav or .svg file')
    .option('--sidechain <file>', 'follow this file instead, with the length and sample rate of IN')
    .addOption(forceOption());
  addParameterFlags(command, DETECTOR_IDS).action(envelope);
}

function warnOfUnusedFlags(flags: EnvelopeFlags, command: Command): void {
  for (const id of PARAMETER_IDS)
    if (flags[id] !== undefined && !DETECTOR_IDS.includes(id))
      warn(`${flagOf(id)} has no effect on the envelope`);
  for (const id of ['inputGain', 'calibration'] as const)
    if (flags[id] !== undefined && flags.sidechain !== undefined)
      warn(`${flagOf(id)} has no effect on the envelope of a --sidechain`);
  if (flags.keyGain !== undefined && flags.sidechain === undefined) warnUnused('keyGain', '--sidechain');
  if (flags.force && flags.out === undefined) warnUnused('force', '--out');
  if (command.getOptionValueSource('rate') === 'cli' && /\.(wav|svg)$/i.test(flags.out ?? ''))
    warnUnused('rate', 'CSV or JSON output');
}

async function envelope(path: string, flags: EnvelopeFlags, command: Command): Promise<void> {
  warnOfUnusedFlags(flags, command);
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
