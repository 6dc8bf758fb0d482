// The envelopes of several files side by side: as the columns of a table, or as the traces of one plot.
import { basename } from 'node:path';
import {
  levelIn,
  PLOT_BINS,
  plotOf,
  pointsOf,
  timeIn,
  type EnvelopeShape,
  type Format,
} from './envelope-formats.js';
import { streamEnvelope, type EnvelopeSource } from './envelope.js';
import type { JobControl } from './job.js';
import type { ByteSink } from './output-file.js';
import { PLOT_COLORS } from './svg-plot.js';
import { PeakBins, PeakRows } from './thinning.js';

interface Trace {
  name: string;
  shape: EnvelopeShape;
  /** For a table. */
  levels: number[];
  /** For a plot. */
  bins: PeakBins;
}

type Layout = (traces: Trace[]) => Iterable<string>;

/** A spreadsheet would run a name that starts like a formula. */
const csvText = (text: string): string => `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;

/** A file that has ended has no level. */
function* rowsOf(traces: Trace[]): Generator<{ seconds: number; envelopes: (number | null)[] }> {
  const [{ shape }] = traces;
  for (let row = 0; traces.some(({ levels }) => row < levels.length); row++)
    yield {
      seconds: timeIn(shape, row / shape.rowsPerSecond),
      envelopes: traces.map(({ levels }) => levels[row] ?? null),
    };
}

export const COMPARISON_LAYOUTS: Readonly<Record<string, Layout>> = {
  *'.csv'(traces) {
    yield `seconds,${traces.map(({ name }) => csvText(name)).join()}\n`;
    for (const { seconds, envelopes } of rowsOf(traces)) yield `${[seconds, ...envelopes].join()}\n`;
  },
  *'.json'(traces) {
    const { rowsPerSecond: rate, isDb } = traces[0].shape;
    const head = { sources: traces.map(({ name }) => name), rate, unit: isDb ? 'dBFS' : undefined };
    let separator = '';
    yield `${JSON.stringify(head).slice(0, -1)},"rows":[`;
    for (const row of rowsOf(traces)) {
      yield `${separator}\n${JSON.stringify(row)}`;
      separator = ',';
    }
    yield '\n]}\n';
  },
  '.svg'(traces) {
    const seconds = Math.max(...traces.map(({ bins, shape }) => Math.max(1, bins.frames) / shape.sampleRate));
    const series = traces.map(({ name, bins, shape }, n) => ({
      name,
      color: PLOT_COLORS[n % PLOT_COLORS.length],
      points: pointsOf(bins, shape),
    }));
    return [plotOf('Envelopes', traces[0].shape, seconds, series)];
  },
};

const BATCH_BYTES = 1 << 16;

/** Unlinked channels count as their largest. `extension` names the layout. */
export async function compareEnvelopes(
  paths: readonly string[],
  source: Omit<EnvelopeSource, 'input'>,
  extension: string,
  sink: ByteSink,
  control: JobControl,
): Promise<{ warnings: string[] }> {
  const areNamesUnique = new Set(paths.map((path) => basename(path))).size === paths.length;
  const traces: Trace[] = [];
  const warnings = new Set<string>();
  for (const [n, input] of paths.entries()) {
    const collect: Format = (_, shape) => {
      if (shape.rowsPerSecond !== source.rowsPerSecond && extension !== '.svg')
        throw new Error(`${input} has only ${shape.sampleRate} samples a second, so ask for fewer rows`);
      const trace: Trace = {
        name: areNamesUnique ? shape.title : input,
        shape,
        levels: [],
        bins: new PeakBins(PLOT_BINS),
      };
      const rows = new PeakRows(shape.sampleRate, shape.rowsPerSecond, (_seconds, values) =>
        trace.levels.push(levelIn(shape, Math.max(...values))),
      );
      traces.push(trace);
      return {
        write: (envelopes) => (extension === '.svg' ? trace.bins : rows).add(envelopes),
        finish: () => rows.flush(),
      };
    };
    const onProgress = (progress: number) => control.onProgress?.((n + progress) / paths.length);
    const result = await streamEnvelope({ ...source, input }, sink, { ...control, onProgress }, collect);
    for (const warning of result.warnings) warnings.add(warning);
  }
  await writeParts(COMPARISON_LAYOUTS[extension](traces), sink, control);
  return { warnings: [...warnings] };
}

async function writeParts(parts: Iterable<string>, sink: ByteSink, { pace }: JobControl): Promise<void> {
  let pending = '';
  let position = 0;
  const flush = () => {
    const bytes = Buffer.from(pending);
    sink.write(bytes, position);
    position += bytes.length;
    pending = '';
  };
  for (const part of parts) {
    pending += part;
    if (pending.length < BATCH_BYTES) continue;
    flush();
    await pace?.();
  }
  flush();
}
