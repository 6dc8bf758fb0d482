import type { Planes } from '../../dsp/core/audio.js';
import type { ByteSink } from './output-file.js';
import { PLOT_COLORS, svgPlot, type Series } from './svg-plot.js';
import { PeakBins, PeakRows } from './thinning.js';
import { PcmWriter } from './write/pcm-writer.js';
import { WAV } from './write/wav.js';

export interface EnvelopeShape {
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

type Format = (sink: ByteSink, shape: EnvelopeShape) => EnvelopeWriter;

const PLOT_BINS = 2048;

/** Seven digits are all that single precision has. */
const round = (value: number): number => Number(value.toPrecision(7));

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
      Number(seconds.toFixed(7)),
      round(Math.max(...values)),
      shape.channels > 1 ? values.map(round) : [],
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
  const head = `{"source":${JSON.stringify(shape.title)},"sampleRate":${shape.sampleRate},"rate":${shape.rowsPerSecond},"rows":[`;
  const row = (seconds: number, envelope: number, channels: number[]) =>
    `${seconds > 0 ? ',' : ''}\n${JSON.stringify({ seconds, envelope, ...(channels.length > 0 && { channels }) })}`;
  return textTable(sink, shape, head, row, '\n]}\n');
};

const wav: Format = (sink, { sampleRate, channels }) =>
  new PcmWriter(sink, WAV, { sampleRate, channels, format: 'f32' });

const svg: Format = (sink, { title, sampleRate, channels }) => {
  const waveform = new PeakBins(PLOT_BINS);
  const traces = Array.from({ length: channels }, () => new PeakBins(PLOT_BINS));
  const pointsOf = ({ peaks, framesPerBin }: PeakBins) =>
    [...peaks].map((peak, i) => [(i * framesPerBin) / sampleRate, peak] as const);
  return {
    write(envelopes, key) {
      waveform.add(key);
      traces.forEach((trace, c) => trace.add([envelopes[c]]));
    },
    finish() {
      const series: Series[] = [
        { name: 'Waveform', color: '#97a5b2', style: 'area', points: pointsOf(waveform) },
        ...traces.map((trace, c) => ({
          name: channels > 1 ? `Channel ${c + 1}` : 'Envelope',
          color: PLOT_COLORS[c % PLOT_COLORS.length],
          points: pointsOf(trace),
        })),
      ];
      const x = { label: 'Seconds', min: 0, max: Math.max(1, waveform.frames) / sampleRate };
      const y = {
        label: 'Level (1 is full scale)',
        min: 0,
        max: 1.05 * Math.max(0.001, ...waveform.peaks.filter(Number.isFinite)),
      };
      sink.write(Buffer.from(svgPlot({ title, x, y, series })), 0);
    },
  };
};

export const ENVELOPE_FORMATS: Readonly<Record<string, Format>> = {
  '.csv': csv,
  '.json': json,
  '.wav': wav,
  '.svg': svg,
};
