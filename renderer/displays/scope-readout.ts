import { clamp, gainToDb } from '../../dsp/core/math.js';
import { formatSigned } from '../../dsp/parameters/units.js';
import { COLUMN } from '../../ipc/frame.js';
import { caption, hairline } from './canvas.js';
import { formatDb, formatLevel } from './format.js';
import type { ScopePlot } from './scope-plot.js';
import { COLOR } from './theme.js';

export interface Trace {
  field: number;
  name: string;
  color: string;
}

const LINE_HEIGHT = 14;
const BOX_WIDTH = 172;
const NARROW_BOX_WIDTH = 116;

/** The traces that are on show, in the order of the legend. */
function tracesOf({ options }: ScopePlot): Trace[] {
  return [
    { field: COLUMN.wave, name: 'Input', color: COLOR.dry },
    { field: COLUMN.output, name: 'Output', color: COLOR.wet },
    ...(options.hasKey ? [{ field: COLUMN.key, name: 'Key', color: COLOR.key }] : []),
    { field: COLUMN.envelopeLeft, name: options.isUnlinked ? 'Left' : 'Envelope', color: COLOR.ember },
    ...(options.isUnlinked ? [{ field: COLUMN.envelopeRight, name: 'Right', color: COLOR.emberPale }] : []),
    ...(options.comparedName
      ? [{ field: COLUMN.compared, name: options.comparedName, color: COLOR.compared }]
      : []),
    ...(options.showsGain ? [{ field: COLUMN.bare, name: 'Gain', color: COLOR.gain }] : []),
  ];
}

export function drawLegend(plot: ScopePlot): void {
  let x = 8;
  for (const { name, color } of tracesOf(plot)) {
    caption(plot.surface, name, x, 10, 'left', color);
    x += plot.surface.context.measureText(name).width + 12;
  }
  if (plot.view.isWaiting) tag(plot, 'Waiting for a hit', plot.right / 2, plot.bottom / 2, COLOR.label);
}

const formatSpan = (seconds: number) =>
  Math.abs(seconds) < 1 ? `${formatSigned(1000 * seconds, 1)} ms` : `${formatSigned(seconds, 3)} s`;

/** The value of a trace in the pixel that ends at a time from the origin. */
function valueAt({ history, view, columnsPerPixel }: ScopePlot, field: number, seconds: number): number {
  const end = Math.round((view.originSeconds + seconds) * history.perSecond);
  const start = end - Math.ceil(columnsPerPixel);
  return field === COLUMN.bare ? history.gain(start, end) : history.largest(field, start, end);
}

/** A line at `x`, with the value of each trace there. In a small plot the box is tighter, and has only decibels. */
export function drawReadout(plot: ScopePlot, x: number): void {
  const { surface, view, right, bottom } = plot;
  if (x > right) return;
  const seconds = view.leftSeconds + (x / right) * view.spanSeconds;
  const traces = tracesOf(plot);
  const isWide = right >= 2 * (BOX_WIDTH + 10);
  const width = isWide ? BOX_WIDTH : NARROW_BOX_WIDTH;
  const lineHeight = Math.min(LINE_HEIGHT, (bottom - 4) / (traces.length + 1));
  const height = (traces.length + 1) * lineHeight + 4;
  const left = Math.max(0, x + width + 10 > right ? x - width - 8 : x + 8);
  const top = Math.min(22, bottom - height);
  const yOf = (line: number) => top + 2 + (line + 0.5) * lineHeight;
  hairline(surface, x, 0, 0, bottom, COLOR.label);
  surface.context.fillStyle = COLOR.veil;
  surface.context.fillRect(left, top, width, height);
  const ago = `${(-seconds).toFixed(view.spanSeconds < 1 ? 4 : 2)} s ago`;
  caption(
    surface,
    view.triggers.length > 0 ? formatSpan(seconds) : ago,
    left + 8,
    yOf(0),
    'left',
    COLOR.text,
  );

  traces.forEach(({ field, name, color }, i) => {
    const level = valueAt(plot, field, seconds);
    const [y, isMeasured] = [yOf(i + 1), !Number.isNaN(level)];
    caption(surface, name, left + 8, y, 'left', color);
    if (isWide && isMeasured) caption(surface, level.toFixed(3), left + 106, y, 'right', COLOR.text);
    caption(surface, isMeasured ? `${formatLevel(level)} dB` : '–', left + width - 8, y, 'right', COLOR.text);
  });
}

/** Text on a dark ground, centred on `x` as far as the plot allows. */
function tag({ surface, right }: ScopePlot, text: string, x: number, y: number, color: string): void {
  const half = surface.context.measureText(text).width / 2 + 4;
  const centre = clamp(x, half, right - half);
  surface.context.fillStyle = COLOR.veil;
  surface.context.fillRect(centre - half, y - 7, 2 * half, 14);
  caption(surface, text, centre, y, 'center', color);
}

/** The cursors, and between them the time and the envelope's change. */
export function drawCursors(plot: ScopePlot, cursors: number[]): void {
  const { surface, bottom, right } = plot;
  const times = cursors.toSorted((one, other) => one - other);
  const xs = times.map((seconds) => plot.xOf(seconds));
  xs.forEach((x, i) => {
    if (x < 0 || x > right) return;
    hairline(surface, x, 18, 0, bottom - 18, COLOR.text);
    tag(plot, 'AB'[i], x + (i === 0 ? -8 : 9), bottom - 26, COLOR.text);
  });
  if (times.length < 2) return;
  const [a, b] = times.map((seconds) => valueAt(plot, COLUMN.envelopeLeft, seconds));
  const change = a > 0 && b > 0 ? `  ·  envelope ${formatDb(gainToDb(b / a), '+')} dB` : '';
  const [from, to] = xs.map((x) => clamp(x, 0, right));
  hairline(surface, from, bottom - 10, Math.max(1, to - from), 0, COLOR.text);
  tag(plot, formatSpan(times[1] - times[0]) + change, (from + to) / 2, bottom - 10, COLOR.text);
}
