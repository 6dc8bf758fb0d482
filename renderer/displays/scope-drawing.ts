import { clamp, dbToGain, gainToDb } from '../../dsp/core/math.js';
import { formatSigned } from '../../dsp/parameters/units.js';
import { COLUMN, COLUMNS_PER_SECOND } from '../../ipc/frame.js';
import { caption, hairline, type Surface } from './canvas.js';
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
    this.right = surface.width - MARGIN.right;
    this.bottom = surface.height - MARGIN.bottom;
  }

  get columnsPerPixel(): number {
    return (this.options.spanSeconds * COLUMNS_PER_SECOND) / this.right;
  }

  yOf(level: number): number {
    const share = this.options.scale === 'db' ? 1 - gainToDb(level) / FLOOR_DB : level;
    return clamp(this.bottom - share * (this.bottom - MARGIN.top), 1, this.bottom);
  }

  /** Points cover fixed runs of columns, so that a shape keeps its outline as it scrolls. */
  trace(field: number, pixelsApart = 2): Path2D {
    const { history, columnsPerPixel } = this;
    const step = Math.max(1, Math.round(pixelsApart * columnsPerPixel));
    const path = new Path2D();
    for (let column = Math.floor((history.count - 1) / step) * step, x = this.right; x >= 0; column -= step) {
      x = this.right - Math.max(0, history.count - column - step) / columnsPerPixel;
      path.lineTo(x, this.yOf(history.largest(field, column, column + step)));
    }
    return path;
  }

  fillUnder(trace: Path2D, color: string): void {
    const area = new Path2D(trace);
    area.lineTo(-1, this.bottom);
    area.lineTo(this.right, this.bottom);
    this.surface.context.fillStyle = color;
    this.surface.context.fill(area);
  }

  stroke(trace: Path2D, color: string, lineWidth: number): void {
    Object.assign(this.surface.context, { strokeStyle: color, lineWidth, lineJoin: 'bevel' }).stroke(trace);
  }
}

function drawGrid(plot: ScopePlot): void {
  const { surface, options, right, bottom } = plot;
  const stepDb = bottom > 420 ? 6 : bottom > 100 ? 12 : 20;
  const marks: [level: number, label: string][] =
    options.scale === 'db'
      ? Array.from({ length: -FLOOR_DB / stepDb }, (_, i) => [
          dbToGain(-i * stepDb),
          formatSigned(-i * stepDb, 0),
        ])
      : [1, 0.75, 0.5, 0.25].map((level) => [level, level.toFixed(2)]);
  for (const [level, label] of marks) {
    hairline(surface, 0, plot.yOf(level), right, 0, COLOR.grid);
    caption(surface, label, surface.width - 6, plot.yOf(level), 'right');
  }
  const stepSeconds = [0.2, 0.5, 1, 2, 5].find((step) => options.spanSeconds / step <= 6) ?? 5;
  for (let i = 1; i * stepSeconds < 0.99 * options.spanSeconds; i++) {
    const x = right * (1 - (i * stepSeconds) / options.spanSeconds);
    hairline(surface, x, 0, 0, bottom, COLOR.grid);
    caption(surface, `−${Number((i * stepSeconds).toFixed(1))} s`, x, bottom + 9, 'center');
  }
  hairline(surface, 0, bottom, right, 0, COLOR.axis);
  hairline(surface, right, 0, 0, bottom, COLOR.axis);
}

export function drawScope(plot: ScopePlot): void {
  drawGrid(plot);
  const envelope = plot.trace(COLUMN.envelopeLeft);
  plot.fillUnder(plot.trace(COLUMN.wave, 1), COLOR.dryDim);
  const output = plot.trace(COLUMN.output, 1);
  plot.fillUnder(output, COLOR.wetWash);
  plot.stroke(output, COLOR.wet, 1);
  // The axis covers the output where it rests on the floor.
  plot.surface.context.fillStyle = COLOR.axis;
  plot.surface.context.fillRect(0, plot.bottom - 1, plot.right, 2);
  if (plot.options.hasKey) plot.fillUnder(plot.trace(COLUMN.key, 1), COLOR.keyWash);
  if (plot.options.isUnlinked) plot.stroke(plot.trace(COLUMN.envelopeRight), COLOR.emberPale, 1.5);
  if (plot.options.comparedName) plot.stroke(plot.trace(COLUMN.compared), COLOR.compared, 1.25);
  plot.stroke(envelope, COLOR.ember, 2);
}
