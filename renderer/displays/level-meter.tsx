import { useRef, type ReactElement } from 'react';
import { clamp, gainToDb } from '../../dsp/core/math.js';
import { formatSigned } from '../../dsp/parameters/units.js';
import { live } from '../store/live.js';
import type { Ballistics } from './ballistics.js';
import { Canvas, isOutdated, scaleLabels, type Surface } from './canvas.js';
import { formatLevel } from './format.js';
import { LiveText } from './live-text.js';
import { COLOR } from './theme.js';

const TOP_DB = 3;
const FLOOR_DB = -60;
const MARKS_DB = [0, -6, -12, -18, -24, -36, -48];
const BAR = { width: 10, gap: 2, margin: 7 };

type Side = 'input' | 'output';

let firstMovement: PerformanceMark | undefined;

const TOP_Y = 2;
const bottomOf = ({ height }: Surface) => height - 2;
const leftOf = ({ width }: Surface, side: Side) =>
  side === 'input' ? BAR.margin : width - BAR.margin - 2 * BAR.width - BAR.gap;

/** The scale is stretched at the top, where decisions are made. */
function yOf(surface: Surface, db: number): number {
  const share = clamp((db - FLOOR_DB) / (TOP_DB - FLOOR_DB), 0, 1) ** 1.4;
  return Math.round(bottomOf(surface) - (bottomOf(surface) - TOP_Y) * share);
}

function drawScale(surface: Surface, side: Side): void {
  const x = side === 'input' ? surface.width - 5 : leftOf(surface, side) - 4;
  scaleLabels(
    surface,
    x,
    MARKS_DB.map((db) => [yOf(surface, db), formatSigned(db, 0)]),
  );
}

function drawBars(surface: Surface, meters: Ballistics[], side: Side): void {
  const { context } = surface;
  const bottom = bottomOf(surface);
  const [bright, dim] = side === 'input' ? [COLOR.dry, COLOR.dryDim] : [COLOR.ember, COLOR.emberDim];
  const tops = meters.map(({ peak, power, hold }) =>
    [peak, Math.min(peak, Math.sqrt(power)), hold].map((level) => yOf(surface, gainToDb(level))),
  );
  if (!isOutdated(surface, [tops, meters.map(({ hold }) => hold >= 1)])) return;

  tops.forEach(([peak, rms, hold], c) => {
    const left = leftOf(surface, side) + c * (BAR.width + BAR.gap);
    const fill = (color: string, top: number, tall = bottom - top) => {
      context.fillStyle = color;
      context.fillRect(left, top, BAR.width, tall);
    };
    // A pixel wider, since at some zooms a bar's edges lie between pixels.
    context.fillStyle = COLOR.well;
    context.fillRect(left - 1, 0, BAR.width + 2, surface.height);
    fill(COLOR.track, TOP_Y);
    fill(dim, peak);
    fill(bright, rms);
    if (hold < bottom) fill(meters[c].hold >= 1 ? COLOR.clip : COLOR.text, hold, 1);
  });
}

/** Peak in the dim colour, RMS in the bright one, a held peak, and a readout that latches red on a clip. */
export function LevelMeter({ side }: { side: Side }): ReactElement {
  const meters = live[side];
  const readout = useRef<HTMLButtonElement>(null);
  const name = side === 'input' ? 'Input' : 'Output';
  const draw = (surface: Surface) => {
    const clipped = String(meters.some((meter) => meter.clipped));
    if (readout.current && readout.current.dataset.clipped !== clipped)
      readout.current.dataset.clipped = clipped;
    // For the benchmark of the launch.
    if (side === 'output' && meters[0].peak > 0) firstMovement ??= performance.mark('meters-moving');
    if (surface.isBlank) drawScale(surface, side);
    drawBars(surface, meters, side);
    for (const meter of meters) meter.fall(surface.elapsedSeconds);
  };
  return (
    <section
      className="well meter"
      aria-label={`${name} level`}
      data-hint={`${name} level in dBFS: RMS is bright and peak is dim. The number turns red on a clip; click it to clear.`}
    >
      <h2>{side === 'input' ? 'In' : 'Out'}</h2>
      <button
        ref={readout}
        className="meter-peak"
        onClick={() => meters.forEach((meter) => (meter.clipped = false))}
      >
        <span className="unseen">Clear {side} clip</span>
        <LiveText name={`${side}-peak`} read={() => formatLevel(Math.max(meters[0].hold, meters[1].hold))} />
      </button>
      <div className="canvas-box">
        <Canvas label={`${name} meter`} draw={draw} />
      </div>
    </section>
  );
}
