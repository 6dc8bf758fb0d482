import { dbToGain } from '../../dsp/core/math.js';
import { STEPS_PER_SECOND } from '../../dsp/meters/hit-shape.js';
import { formatSigned } from '../../dsp/parameters/units.js';
import { COLUMN, DETAIL } from '../../ipc/frame.js';
import { caption, hairline, scaleLabels } from './canvas.js';
import { FLOOR_DB, type ScopePlot } from './scope-plot.js';
import { COLOR } from './theme.js';

const TIME_STEPS_SECONDS = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10];
const LABEL_PIXELS = 48;

function levelMarks({ options, bottom, isBipolar }: ScopePlot): [level: number, label: string][] {
  const stepDb = bottom > 420 ? 6 : bottom > 100 ? 12 : 20;
  if (isBipolar) return [1, 0.5, 0, -0.5, -1].map((level) => [level, formatSigned(level, 1)]);
  return options.scale === 'db'
    ? Array.from({ length: -FLOOR_DB / stepDb }, (_, i) => [
        dbToGain(-i * stepDb),
        formatSigned(-i * stepDb, 0),
      ])
    : [1, 0.75, 0.5, 0.25].map((level) => [level, level.toFixed(2)]);
}

function timeMarks(plot: ScopePlot): [x: number, label: string][] {
  const { spanSeconds, leftSeconds } = plot.view;
  const most = Math.min(spanSeconds < 1 ? 10 : 6, plot.right / LABEL_PIXELS);
  const step = TIME_STEPS_SECONDS.find((seconds) => spanSeconds / seconds <= most) ?? 10;
  const first = Math.ceil(leftSeconds / step);
  const isInMs = spanSeconds < 1 && Math.abs(leftSeconds) < 1;
  const labelOf = (seconds: number) =>
    isInMs ? `${Math.round(1000 * seconds)} ms` : `${Number(seconds.toFixed(3))} s`;
  return Array.from({ length: Math.ceil(spanSeconds / step) + 1 }, (_, i) => (first + i) * step)
    .map((seconds): [number, string] => [plot.xOf(seconds), labelOf(seconds).replace('-', '−')])
    .filter(([x]) => x > 12 && x < plot.right - 8);
}

/** What lies outside the plot, and never moves. */
export function drawAxes(plot: ScopePlot): void {
  const { surface, right, bottom } = plot;
  scaleLabels(
    surface,
    surface.width - 6,
    levelMarks(plot).map(([level, label]) => [plot.yOf(level), label]),
  );
  for (const [x, label] of timeMarks(plot)) caption(surface, label, x, bottom + 9, 'center');
  hairline(surface, right, 0, 0, bottom, COLOR.axis);
}

/** They are darker than any trace, so they seem to lie behind those that are already there. */
export function drawTimeLines(plot: ScopePlot): void {
  const { surface } = plot;
  surface.context.globalCompositeOperation = 'lighten';
  for (const [x] of timeMarks(plot)) hairline(surface, x, 0, 0, plot.bottom, COLOR.grid);
  surface.context.globalCompositeOperation = 'source-over';
}

/** The outlines of the output's earlier hits, moved onto the triggered one. The older, the fainter. */
function drawGhosts(plot: ScopePlot): void {
  const { history, surface, view } = plot;
  const [newest, ...earlier] = view.triggers;
  earlier.forEach((onset, age) => {
    const shift = Math.round(((onset - newest) * history.perSecond) / STEPS_PER_SECOND);
    const read = (start: number) => history.levelAt(COLUMN.output, start + shift);
    surface.context.globalAlpha = 0.6 - 0.15 * age;
    plot.stroke(plot.points(read, 0), COLOR.dry, 1);
  });
  surface.context.globalAlpha = 1;
}

/** A waveform with its sign, as the band between its highest and its lowest values. */
function bandOf(plot: ScopePlot, lowField: number, left: number): [number, number][] {
  const edge = (field: number, pick: (...values: number[]) => number) =>
    plot.points(
      (start, end) =>
        pick(...Array.from({ length: end - start }, (_, i) => plot.history.at(field, start + i))),
      left,
      1,
    );
  return [...edge(lowField + 1, Math.max), ...edge(lowField, Math.min).reverse()];
}

function drawWaveforms(plot: ScopePlot, left: number): void {
  const input = bandOf(plot, DETAIL.waveLow, left);
  const output = bandOf(plot, DETAIL.outputLow, left);
  for (const edge of [input.slice(0, input.length / 2), input.slice(input.length / 2)])
    plot.fill(edge, COLOR.dryDim);
  plot.stroke(input, COLOR.dryMid, 1);
  plot.stroke(output, COLOR.wet, 1);
}

function drawPeaks(plot: ScopePlot, left: number): void {
  plot.fill(plot.trace(COLUMN.wave, left, 1), COLOR.dryDim);
  const output = plot.trace(COLUMN.output, left, 1);
  plot.fill(output, COLOR.wetWash);
  plot.stroke(output, COLOR.wet, 1);
  // The axis covers the output where it rests on the floor.
  plot.surface.context.fillStyle = COLOR.axis;
  plot.surface.context.fillRect(0, plot.bottom - 1, plot.right, 2);
}

/** All that scrolls, from the right edge to at least `left`. */
export function drawTraces(plot: ScopePlot, left: number): void {
  const { surface, options, right, history } = plot;
  for (const [level] of levelMarks(plot)) hairline(surface, 0, plot.yOf(level), right, 0, COLOR.grid);
  drawGhosts(plot);
  (plot.isBipolar ? drawWaveforms : drawPeaks)(plot, left);
  if (options.hasKey) plot.fill(plot.trace(COLUMN.key, left, 1), COLOR.keyWash);
  if (options.isUnlinked) plot.stroke(plot.trace(COLUMN.envelopeRight, left), COLOR.emberPale, 1.5);
  if (options.comparedName) plot.stroke(plot.trace(COLUMN.compared, left), COLOR.compared, 1.25);
  plot.stroke(plot.trace(COLUMN.envelopeLeft, left), COLOR.ember, 2);
  if (options.showsGain)
    plot.stroke(
      plot.points((start, end) => history.gain(start, end), left),
      COLOR.gain,
      1.5,
    );
}
