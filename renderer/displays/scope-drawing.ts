import { clamp, dbToGain, gainToDb } from '../../dsp/core/math.js';
import { formatSigned } from '../../dsp/parameters/units.js';
import { COLUMN, COLUMNS_PER_SECOND } from '../../ipc/frame.js';
import { caption, hairline, scaleLabels, type Surface } from './canvas.js';
import type { ScopeHistory } from './scope-history.js';
import { COLOR } from './theme.js';

export interface ScopeOptions {
  spanSeconds: number;
  scale: 'db' | 'linear';
  isUnlinked: boolean;
  hasKey: boolean;
  /** The second detector mode, if there is one. */
  comparedName?: string;
}

const FLOOR_DB = -60;
const MARGIN = { top: 20, bottom: 16, right: 32 };

/** The scope's geometry. Now is at the right edge of the plot. */
export class ScopePlot {
  readonly right: number;
  readonly bottom: number;

  constructor(
    readonly surface: Surface,
    readonly history: ScopeHistory,
    readonly options: ScopeOptions,
  ) {
    this.right = Math.round((surface.width - MARGIN.right) * devicePixelRatio) / devicePixelRatio;
    this.bottom = surface.height - MARGIN.bottom;
  }

  /** How far the scope has scrolled, in the screen's pixels. They are whole, so that what is drawn can be moved. */
  get scrolled(): number {
    return Math.floor((this.history.count * devicePixelRatio) / this.columnsPerPixel);
  }

  /** How far from the right edge the traces may still change, since their newest points are not complete. */
  get unsettledPixels(): number {
    return (2 * this.columnsPerPoint(2)) / this.columnsPerPixel + 3;
  }

  get columnsPerPixel(): number {
    return (this.options.spanSeconds * COLUMNS_PER_SECOND) / this.right;
  }

  yOf(level: number): number {
    const share = this.options.scale === 'db' ? 1 - gainToDb(level) / FLOOR_DB : level;
    return clamp(this.bottom - share * (this.bottom - MARGIN.top), 1, this.bottom);
  }

  /** From the right edge to `left`. Points cover fixed runs of columns, so that a shape keeps its outline as it scrolls. */
  trace(field: number, left: number, pixelsApart = 2): Path2D {
    const { history, columnsPerPixel } = this;
    const step = this.columnsPerPoint(pixelsApart);
    const origin = this.right - this.scrolled / devicePixelRatio;
    const path = new Path2D();
    let column = Math.floor((history.count - 1) / step) * step;
    for (let x = this.right; x >= left; column -= step) {
      x = Math.min(this.right, origin + (column + step) / columnsPerPixel);
      path.lineTo(x, this.yOf(history.largest(field, column, column + step)));
    }
    return path;
  }

  fillUnder(trace: Path2D, left: number, color: string): void {
    const area = new Path2D(trace);
    area.lineTo(left, this.bottom);
    area.lineTo(this.right, this.bottom);
    this.surface.context.fillStyle = color;
    this.surface.context.fill(area);
  }

  stroke(trace: Path2D, color: string, lineWidth: number): void {
    Object.assign(this.surface.context, { strokeStyle: color, lineWidth, lineJoin: 'bevel' }).stroke(trace);
  }

  /** Holds what `draw` draws to the plot, which alone is renewed with each frame. */
  within(draw: () => void): void {
    const { context } = this.surface;
    context.save();
    context.beginPath();
    context.rect(0, 0, this.right, this.bottom);
    context.clip();
    draw();
    context.restore();
  }

  private columnsPerPoint(pixelsApart: number): number {
    return Math.max(1, Math.round(pixelsApart * this.columnsPerPixel));
  }
}

function levelMarks({ options, bottom }: ScopePlot): [level: number, label: string][] {
  const stepDb = bottom > 420 ? 6 : bottom > 100 ? 12 : 20;
  return options.scale === 'db'
    ? Array.from({ length: -FLOOR_DB / stepDb }, (_, i) => [
        dbToGain(-i * stepDb),
        formatSigned(-i * stepDb, 0),
      ])
    : [1, 0.75, 0.5, 0.25].map((level) => [level, level.toFixed(2)]);
}

function timeMarks({ options: { spanSeconds }, right }: ScopePlot): [x: number, label: string][] {
  const stepSeconds = [0.2, 0.5, 1, 2, 5].find((step) => spanSeconds / step <= 6) ?? 5;
  return Array.from({ length: Math.ceil((0.99 * spanSeconds) / stepSeconds) - 1 }, (_, i) => [
    right * (1 - ((i + 1) * stepSeconds) / spanSeconds),
    `−${Number(((i + 1) * stepSeconds).toFixed(1))} s`,
  ]);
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

/** All that scrolls, from the right edge to at least `left`. */
export function drawTraces(plot: ScopePlot, left: number): void {
  const { surface, options, right, bottom } = plot;
  for (const [level] of levelMarks(plot)) hairline(surface, 0, plot.yOf(level), right, 0, COLOR.grid);
  plot.fillUnder(plot.trace(COLUMN.wave, left, 1), left, COLOR.dryDim);
  const output = plot.trace(COLUMN.output, left, 1);
  plot.fillUnder(output, left, COLOR.wetWash);
  plot.stroke(output, COLOR.wet, 1);
  // The axis covers the output where it rests on the floor.
  surface.context.fillStyle = COLOR.axis;
  surface.context.fillRect(0, bottom - 1, right, 2);
  if (options.hasKey) plot.fillUnder(plot.trace(COLUMN.key, left, 1), left, COLOR.keyWash);
  if (options.isUnlinked) plot.stroke(plot.trace(COLUMN.envelopeRight, left), COLOR.emberPale, 1.5);
  if (options.comparedName) plot.stroke(plot.trace(COLUMN.compared, left), COLOR.compared, 1.25);
  plot.stroke(plot.trace(COLUMN.envelopeLeft, left), COLOR.ember, 2);
}
