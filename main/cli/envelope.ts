import { InvalidArgumentError, type Command } from 'commander';
import { extname } from 'node:path';
import { MAX_SAMPLE_RATE } from '../../dsp/core/audio.js';
import { PARAMETER_IDS, type ParameterId } from '../../dsp/parameters/index.js';
import { readQuantity, milliseconds } from '../../dsp/parameters/units.js';
import { messageOf } from '../errors.js';
import { compareEnvelopes, COMPARISON_LAYOUTS } from '../files/envelope-comparison.js';
import { ENVELOPE_FORMATS } from '../files/envelope-formats.js';
import { DEFAULT_ROWS_PER_SECOND, exportEnvelope, streamEnvelope } from '../files/envelope.js';
import { writeWhole } from '../files/output-file.js';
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
import { interruption, stdoutDrained, UsageError, warn } from './terminal.js';
import { warnUnused } from './unused-flags.js';

interface EnvelopeFlags extends ParameterFlags {
  rate: number;
  db?: boolean;
  from?: number;
  to?: number;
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

const SECONDS = { ...milliseconds, symbol: 'seconds', suffixes: { s: 1, sec: 1, ms: 0.001 } };

function timeFrom(text: string): number {
  try {
    const seconds = readQuantity(text, SECONDS);
    if (seconds >= 0 && Number.isFinite(seconds)) return seconds;
    throw new RangeError('a time counts from the start of the file');
  } catch (error) {
    throw new InvalidArgumentError(`It must be a time such as 1.5 or 250ms: ${messageOf(error)}.`);
  }
}

export function addEnvelope(program: Command): void {
  const command = program
    .command('envelope')
    .description("print a file's envelope as CSV, or write it to a file")
    .argument(
      '<IN...>',
      'an audio file, or - for a WAV on standard input; several files become columns, or traces',
    )
    .option('--db', 'give levels in dBFS')
    .option('--from <time>', 'start here, in seconds or ms', timeFrom)
    .option('--to <time>', 'end here', timeFrom)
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

function checkCall(paths: string[], { out, db, from = 0, to = Infinity }: EnvelopeFlags): void {
  if (paths.length > 1 && paths.includes(PIPE)) throw new UsageError('- cannot be used beside other files');
  if (to <= from) throw new UsageError('--to must be later than --from');
  if (out === undefined) return;
  checkExtension(out, Object.keys(paths.length > 1 ? COMPARISON_LAYOUTS : ENVELOPE_FORMATS));
  if (db && /\.wav$/i.test(out)) throw new UsageError('--db needs CSV, JSON or SVG output');
}

async function envelope(paths: string[], flags: EnvelopeFlags, command: Command): Promise<void> {
  warnOfUnusedFlags(flags, command);
  checkCall(paths, flags);
  const [path] = paths;
  const { out: output, force = false } = flags;
  const source = {
    sidechain: flags.sidechain,
    parameters: parametersFrom(flags),
    rowsPerSecond: flags.rate,
    view: { isDb: flags.db, fromSeconds: flags.from, toSeconds: flags.to },
  };
  const bar = new ProgressBar();
  const control =
    output === undefined
      ? { pace: stdoutDrained }
      : { signal: interruption(), onProgress: path === PIPE ? undefined : bar.show };
  const inputs = path === PIPE ? [STDIN_PATH] : [];
  const stdout = { write: (bytes: Uint8Array) => process.stdout.write(bytes) };
  const ofOne = () =>
    withInput(path, control, (input) =>
      output === undefined
        ? streamEnvelope({ ...source, input }, stdout, control)
        : exportEnvelope({ ...source, input, output, force, inputs }, control),
    );
  const ofSeveral = () =>
    output === undefined
      ? compareEnvelopes(paths, source, '.csv', stdout, control)
      : writeWhole(output, { force, inputs: [...paths, flags.sidechain] }, (sink) =>
          compareEnvelopes(paths, source, extname(output).toLowerCase(), sink, control),
        );
  const { warnings } = await (paths.length > 1 ? ofSeveral() : ofOne()).finally(bar.clear);
  warnings.forEach(warn);
}
