import { slicePlanes, type Planes } from '../../dsp/core/audio.js';
import { gainToDb } from '../../dsp/core/math.js';
import type { ByteSink } from './output-file.js';
import { PLOT_COLORS, svgPlot, type Series } from './svg-plot.js';
import { PeakBins, PeakRows } from './thinning.js';
import { PcmWriter } from './write/pcm-writer.js';
import { WAV } from './write/wav.js';

/** What is shown of an envelope. The detector hears the file from its start all the same. */
export interface EnvelopeView {
  isDb?: boolean;
  fromSeconds?: number;
  toSeconds?: number;
}

export interface EnvelopeShape extends EnvelopeView {
  title: string;
  sampleRate: number;
  /** 1, unless the channels are unlinked. */
  channels: number;
  rowsPerSecond: number;
}

export interface EnvelopeWriter {
  /** `key` is the audio that the envelope was taken from. */
  write(envelopes: Planes, key: Planes): void;
  finish(): void;
}

export type Format = (sink: ByteSink, shape: EnvelopeShape) => EnvelopeWriter;

export const PLOT_BINS = 2048;
/** Silence, since JSON has no infinity. */
const FLOOR_DB = -120;
const PLOT_RANGE_DB = 60;

/** Seven digits are all that single precision has. */
export const levelIn = ({ isDb }: EnvelopeView, value: number): number =>
  isDb ? Number(Math.max(FLOOR_DB, gainToDb(value)).toFixed(3)) : Number(value.toPrecision(7));

export const timeIn = ({ fromSeconds = 0 }: EnvelopeView, seconds: number): number =>
  Number((fromSeconds + seconds).toFixed(7));

export const pointsOf = ({ peaks, framesPerBin }: PeakBins, shape: EnvelopeShape): Series['points'] =>
  [...peaks].map((peak, i) => [timeIn(shape, (i * framesPerBin) / shape.sampleRate), levelIn(shape, peak)]);

/** The axes fit the highest point, and so many seconds. */
export function plotOf(title: string, view: EnvelopeView, seconds: number, series: Series[]): string {
  const levels = series.flatMap(({ points }) => points.map(([, level]) => level)).filter(Number.isFinite);
  const highest = levels.reduce((most, level) => Math.max(most, level), levelIn(view, 0.001));
  const topDb = 10 * Math.ceil(highest / 10);
  const x = { label: 'Seconds', min: timeIn(view, 0), max: timeIn(view, seconds) };
  const y = view.isDb
    ? { label: 'dBFS', min: topDb - PLOT_RANGE_DB, max: topDb }
    : { label: 'Level (1 is full scale)', min: 0, max: 1.05 * highest };
  return svgPlot({ title, x, y, series });
}

/** The format, for only the part that is in view. It throws at the end if that lies past the audio. */
export const inView =
  (format: Format, view: EnvelopeView = {}): Format =>
  (sink, shape) => {
    const writer = format(sink, { ...shape, ...view });
    const [first, end] = [view.fromSeconds ?? 0, view.toSeconds ?? Infinity].map((seconds) =>
      Math.round(seconds * shape.sampleRate),
    );
    let position = 0;
    return {
      write(envelopes, key) {
        const [start, stop] = [first, end].map((frame) =>
          Math.min(key[0].length, Math.max(0, frame - position)),
        );
        position += key[0].length;
        if (stop > start) writer.write(slicePlanes(envelopes, start, stop), slicePlanes(key, start, stop));
      },
      finish() {
        if (first > 0 && first >= position)
          throw new Error(
            `${shape.title} ends at ${(position / shape.sampleRate).toFixed(3)} s, before ${view.fromSeconds} s`,
          );
        writer.finish();
      },
    };
  };

function textTable(
  sink: ByteSink,
  shape: EnvelopeShape,
  head: string,
  rowText: (seconds: number, envelope: number, channels: number[]) => string,
  tail = '',
): EnvelopeWriter {
  let pending = head;
  let position = 0;
  const rows = new PeakRows(shape.sampleRate, shape.rowsPerSecond, (seconds, values) => {
    pending += rowText(
      timeIn(shape, seconds),
      levelIn(shape, Math.max(...values)),
      shape.channels > 1 ? values.map((value) => levelIn(shape, value)) : [],
    );
  });
  const flush = (end = '') => {
    const bytes = Buffer.from(pending + end);
    sink.write(bytes, position);
    position += bytes.length;
    pending = '';
  };
  return {
    write(envelopes) {
      rows.add(envelopes);
      flush();
    },
    finish() {
      rows.flush();
      flush(tail);
    },
  };
}

export const csv: Format = (sink, shape) => {
  const channelNames =
    shape.channels > 1 ? Array.from({ length: shape.channels }, (_, c) => `channel_${c + 1}`) : [];
  return textTable(
    sink,
    shape,
    `${['seconds', 'envelope', ...channelNames].join()}\n`,
    (seconds, envelope, channels) => `${[seconds, envelope, ...channels].join()}\n`,
  );
};

const json: Format = (sink, shape) => {
  const head = `{"source":${JSON.stringify(shape.title)},"sampleRate":${shape.sampleRate},"rate":${shape.rowsPerSecond},${shape.isDb ? '"unit":"dBFS",' : ''}"rows":[`;
  const row = (seconds: number, envelope: number, channels: number[]) =>
    `${seconds > timeIn(shape, 0) ? ',' : ''}\n${JSON.stringify({ seconds, envelope, ...(channels.length > 0 && { channels }) })}`;
  return textTable(sink, shape, head, row, '\n]}\n');
};

const wav: Format = (sink, { sampleRate, channels }) =>
  new PcmWriter(sink, WAV, { sampleRate, channels, format: 'f32' });

const svg: Format = (sink, shape) => {
  const { title, sampleRate, channels } = shape;
  const waveform = new PeakBins(PLOT_BINS);
  const traces = Array.from({ length: channels }, () => new PeakBins(PLOT_BINS));
  return {
    write(envelopes, key) {
      waveform.add(key);
      traces.forEach((trace, c) => trace.add([envelopes[c]]));
    },
    finish() {
      const series: Series[] = [
        { name: 'Waveform', color: '#97a5b2', style: 'area', points: pointsOf(waveform, shape) },
        ...traces.map((trace, c) => ({
          name: channels > 1 ? `Channel ${c + 1}` : 'Envelope',
          color: PLOT_COLORS[c % PLOT_COLORS.length],
          points: pointsOf(trace, shape),
        })),
      ];
      sink.write(Buffer.from(plotOf(title, shape, Math.max(1, waveform.frames) / sampleRate, series)), 0);
    },
  };
};

export const ENVELOPE_FORMATS: Readonly<Record<string, Format>> = {
  '.csv': csv,
  '.json': json,
  '.wav': wav,
  '.svg': svg,
};
