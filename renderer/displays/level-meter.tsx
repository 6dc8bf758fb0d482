import { useRef, type ReactElement } from 'react';
import { clamp, gainToDb } from '../../dsp/core/math.js';
import { formatSigned } from '../../dsp/parameters/units.js';
import { live } from '../store/live.js';
import type { Ballistics } from './ballistics.js';
import { Canvas, caption, type Surface } from './canvas.js';
import { formatLevel } from './format.js';
import { LiveText } from './live-text.js';
import { COLOR } from './theme.js';

const TOP_DB = 3;
const FLOOR_DB = -60;
const MARKS_DB = [0, -6, -12, -18, -24, -36, -48];
const BAR = { width: 10, gap: 2, margin: 7 };

type Side = 'input' | 'output';

let firstMovement: PerformanceMark | undefined;

function drawMeter(surface: Surface, meters: Ballistics[], side: Side): void {
  const { context, width, height } = surface;
  const bottom = height - 2;
  // The scale is stretched at the top, where decisions are made.
  const yOf = (db: number) =>
    Math.round(bottom - (bottom - 2) * clamp((db - FLOOR_DB) / (TOP_DB - FLOOR_DB), 0, 1) ** 1.4);
  const [bright, dim] = side === 'input' ? [COLOR.dry, COLOR.dryDim] : [COLOR.ember, COLOR.emberDim];
  const left = side === 'input' ? BAR.margin : width - BAR.margin - 2 * BAR.width - BAR.gap;

  meters.forEach((meter, c) => {
    const fill = (color: string, top: number, tall = bottom - top) => {
      context.fillStyle = color;
      context.fillRect(left + c * (BAR.width + BAR.gap), top, BAR.width, tall);
    };
    fill(COLOR.track, 2);
    fill(dim, yOf(gainToDb(meter.peak)));
    fill(bright, yOf(gainToDb(Math.min(meter.peak, Math.sqrt(meter.power)))));
    if (gainToDb(meter.hold) > FLOOR_DB)
      fill(meter.hold >= 1 ? COLOR.clip : COLOR.text, yOf(gainToDb(meter.hold)), 1);
    meter.fall(surface.elapsedSeconds);
  });
  let lastY = -Infinity;
  for (const db of MARKS_DB) {
    if (yOf(db) - lastY < 11) continue;
    lastY = yOf(db);
    caption(surface, formatSigned(db, 0), side === 'input' ? width - 5 : left - 4, lastY, 'right');
  }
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
    drawMeter(surface, meters, side);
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
