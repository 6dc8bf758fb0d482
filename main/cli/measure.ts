import type { Command } from 'commander';
import { Meter, type Measurement } from '../../dsp/index.js';
import { HitFinder, type Hit } from '../../dsp/meters/hit-finder.js';
import { messageOf } from '../errors.js';
import { blocksOf, withAudio, type JobControl } from '../files/job.js';
import { listFiles } from './batch-files.js';
import { hitTableOf } from './measure-hits.js';
import { withInput } from './pipes.js';
import { ProgressBar } from './progress.js';
import { complain, interruption, say, UsageError, warn } from './terminal.js';

type Row = Measurement & { file: string; hits?: Hit[] };

const COLUMNS: [title: string, key: keyof Measurement, digits: number][] = [
  ['LUFS', 'integratedLufs', 1],
  ['range LU', 'rangeLu', 1],
  ['dBTP', 'truePeakDb', 1],
  ['peak dB', 'peakDb', 1],
  ['RMS dB', 'rmsDb', 1],
  ['crest dB', 'crestDb', 1],
  ['max 3 s', 'maxShortTermLufs', 1],
  ['max 0.4 s', 'maxMomentaryLufs', 1],
  ['corr.', 'correlation', 2],
];

export function addMeasure(program: Command): void {
  program
    .command('measure')
    .description('print the loudness, loudness range, peaks and stereo correlation of files')
    .argument('<files...>', 'files, folders or patterns, or - for a WAV on standard input')
    .option('--hits', 'list each hit, with its peak, its rise time and its time to fall by 20 dB')
    .option('--json', 'print a JSON array with one object per file')
    .action(measure);
}

async function measureFile(file: string, wantsHits: boolean, control: JobControl): Promise<Row> {
  const { warnings, ...measurement } = await withInput(file, control, (input) =>
    withAudio(input, async (reader) => {
      const meter = new Meter(reader.info);
      const finder = wantsHits ? new HitFinder(reader.info.sampleRate) : undefined;
      for await (const planes of blocksOf(reader, control)) {
        meter.process(planes);
        finder?.process(planes);
      }
      return { ...meter.measurement(), hits: finder?.finish() };
    }),
  );
  warnings.forEach(warn);
  if (measurement.hits?.length === 0) warn(`${file} has no hits`);
  return { file, ...measurement };
}

/** The name comes last, where its length cannot upset the columns. */
function tableOf(rows: readonly Row[]): string {
  const line = (cells: string[], name: string) =>
    `${cells.map((cell, i) => cell.padStart(Math.max(6, COLUMNS[i][0].length))).join('  ')}  ${name}`;
  return [
    line(
      COLUMNS.map(([title]) => title),
      'file',
    ),
    ...rows.map((row) =>
      line(
        COLUMNS.map(([, key, digits]) => row[key]?.toFixed(digits) ?? '-'),
        row.file,
      ),
    ),
  ].join('\n');
}

async function measure(
  args: string[],
  { json, hits = false }: { json?: boolean; hits?: boolean },
): Promise<void> {
  const { files, problems } = listFiles(args);
  problems.map(messageOf).forEach(complain);
  const signal = interruption();
  const bar = new ProgressBar();
  const rows: Row[] = [];
  for (const [i, { path }] of files.entries()) {
    const onProgress = (progress: number) => bar.show((i + progress) / files.length);
    try {
      rows.push(await measureFile(path, hits, { signal, onProgress }).finally(bar.clear));
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof UsageError) throw error;
      complain(messageOf(error));
    }
  }
  if (json || rows.length > 0)
    say(json ? JSON.stringify(rows, null, 2) : (hits ? hitTableOf : tableOf)(rows));
  if (rows.length < files.length || problems.length > 0) process.exitCode = 1;
}
