import { clamp, gainToDb } from '../../dsp/core/math.js';
import type { Surface } from './canvas.js';
import type { ScopeHistory } from './scope-history.js';
import type { ScopeView } from './scope-view.js';

export interface ScopeOptions {
  scale: 'db' | 'linear';
  isUnlinked: boolean;
  hasKey: boolean;
  showsGain: boolean;
  /** The second detector mode, if there is one. */
  comparedName?: string;
}

/** The value to draw for the columns from `start` up to `end`. */
export type Reader = (start: number, end: number) => number;

export const FLOOR_DB = -60;
const MARGIN = { top: 20, bottom: 16, right: 32 };

export const plotWidthOf = (canvasWidth: number): number =>
  Math.round((canvasWidth - MARGIN.right) * devicePixelRatio) / devicePixelRatio;

/** The scope's geometry. */
export class ScopePlot {
  readonly right: number;
  readonly bottom: number;
  readonly history: ScopeHistory;
  /** Whether the waveform is drawn with its sign, about a line through the middle. */
  readonly isBipolar: boolean;
  /** The column at the right edge. */
  private readonly end: number;

  constructor(
    readonly surface: Surface,
    readonly view: ScopeView,
    readonly options: ScopeOptions,
  ) {
    this.right = plotWidthOf(surface.width);
    this.bottom = surface.height - MARGIN.bottom;
    this.history = view.history;
    this.isBipolar = options.scale === 'linear' && view.history === view.recording.detail;
    this.end = Math.round(
      (view.originSeconds + view.leftSeconds + view.spanSeconds) * view.history.perSecond,
    );
  }

  /** How far the scope has scrolled, in the screen's pixels. They are whole, so that what is drawn can be moved. */
  get scrolled(): number {
    return Math.floor((this.end * devicePixelRatio) / this.columnsPerPixel);
  }

  /** The end of the columns that are in view and have come. */
  get filled(): number {
    return Math.min(this.end, this.history.count);
  }

  /** How far from the right edge the traces may still change, since their newest points are not complete. */
  get unsettledPixels(): number {
    return (2 * this.columnsPerPoint(2)) / this.columnsPerPixel + 3;
  }

  get columnsPerPixel(): number {
    return (this.view.spanSeconds * this.history.perSecond) / this.right;
  }

  /** Of a time from the view's origin. */
  xOf(seconds: number): number {
    return ((seconds - this.view.leftSeconds) / this.view.spanSeconds) * this.right;
  }

  yOf(level: number): number {
    const linear = this.isBipolar ? (1 + level) / 2 : level;
    const share = this.options.scale === 'db' ? 1 - gainToDb(level) / FLOOR_DB : linear;
    return clamp(this.bottom - share * (this.bottom - MARGIN.top), 1, this.bottom);
  }

  /** From the right edge to `left`. Points cover fixed runs of columns, so that a shape keeps its outline as it scrolls. */
  points(read: Reader, left: number, pixelsApart = 2): [x: number, y: number][] {
    const { columnsPerPixel } = this;
    const step = this.columnsPerPoint(pixelsApart);
    const origin = this.right - this.scrolled / devicePixelRatio;
    const points: [number, number][] = [];
    let column = Math.floor((this.filled - 1) / step) * step;
    for (let x = this.right; x >= left; column -= step) {
      x = Math.min(this.right, origin + (column + step) / columnsPerPixel);
      points.push([x, this.yOf(read(column, column + step))]);
    }
    return points;
  }

  /** The points of a field's peaks. */
  trace(field: number, left: number, pixelsApart = 2): [x: number, y: number][] {
    return this.points((start, end) => this.history.largest(field, start, end), left, pixelsApart);
  }

  /** Fills between the points and a level. */
  fill(points: [number, number][], color: string, level = 0): void {
    const y = this.yOf(level);
    this.surface.context.fillStyle = color;
    this.surface.context.fill(pathOf([[points[0][0], y], ...points, [points[points.length - 1][0], y]]));
  }

  stroke(points: [number, number][], color: string, lineWidth: number): void {
    Object.assign(this.surface.context, { strokeStyle: color, lineWidth, lineJoin: 'bevel' }).stroke(
      pathOf(points),
    );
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

/** It has a gap where nothing was measured. */
function pathOf(points: [number, number][]): Path2D {
  const path = new Path2D();
  let isInGap = true;
  for (const [x, y] of points) {
    if (isInGap) path.moveTo(x, y);
    else path.lineTo(x, y);
    isInGap = Number.isNaN(y);
  }
  return path;
}
