import type { ReactElement } from 'react';
import { dbToGain } from '../../dsp/core/math.js';
import { peakOf } from '../../dsp/meters/peak.js';
import { PARAMETERS } from '../../dsp/parameters/index.js';
import { live } from '../store/live.js';
import { useStore } from '../store/store.js';
import { Canvas, caption, clear, hairline, isOutdated, type Surface } from './canvas.js';
import { formatDb } from './format.js';
import { COLOR } from './theme.js';

const MARGIN = 10;
/** Warmth lifts the top of the curve to 1.22. */
const TOP = 1.25;
/** Full bias lifts that of `tube` to 1.7. Only with warmth on top of that does the scale have to give. */
const TUBE_TOP = 1.75;

function draw(surface: Surface): void {
  const { context, width, height } = surface;
  const { style, split, inputGain, calibration } = useStore.getState().parameters;
  const reach = Math.min(
    1,
    Math.max(live.input[0].peak, live.input[1].peak) * dbToGain(inputGain + calibration),
  );
  const { driveDb = NaN, bias = NaN } = live.frame?.snapshot ?? {};
  const curves = live.frame?.curves;
  const figures = [reach, driveDb, bias, ...(curves?.live.slice(-1) ?? [])];
  if (!isOutdated(surface, [style, split, ...figures.map((figure) => figure.toFixed(3))])) return;
  clear(surface);
  const top = Math.max(style === 'tube' ? TUBE_TOP : TOP, curves ? peakOf(curves.live) : 0);
  const xOf = (input: number) => width / 2 + input * (width / 2 - MARGIN);
  const yOf = (output: number) => height / 2 - (output / top) * (height / 2 - 4);
  for (const mark of [-1, -0.5, 0.5, 1, 0]) {
    hairline(surface, xOf(mark), yOf(top), 0, yOf(-top) - yOf(top), mark ? COLOR.grid : COLOR.axis);
    hairline(surface, xOf(-1), yOf(mark), xOf(1) - xOf(-1), 0, mark ? COLOR.grid : COLOR.axis);
  }
  if (!curves) return;
  const stroke = (curve: Float32Array, strokeStyle: string, lineWidth: number) => {
    context.beginPath();
    curve.forEach((output, i) => context.lineTo(xOf((2 * i) / (curve.length - 1) - 1), yOf(output)));
    Object.assign(context, { strokeStyle, lineWidth, lineJoin: 'round' }).stroke();
  };

  const reached = new Path2D();
  reached.rect(xOf(-reach), yOf(top), xOf(reach) - xOf(-reach), yOf(-top) - yOf(top));
  context.fillStyle = COLOR.emberWash;
  context.fill(reached);
  stroke(curves.unbiased, COLOR.dryMid, 1);
  stroke(curves.live, COLOR.emberDim, 2);
  context.save();
  context.clip(reached);
  stroke(curves.live, COLOR.ember, 2.5);
  context.restore();
  const name = PARAMETERS.style.format(style);
  caption(surface, split === 'on' ? `${name}, mid band` : name, MARGIN + 4, 12, 'left');
  caption(surface, `Drive ${formatDb(driveDb)} dB`, width - MARGIN - 4, height - 12, 'right');
}

export function TransferCurve(): ReactElement {
  return (
    <div
      className="canvas-box"
      data-hint="Output against input. The bright part is the range that the calibrated signal uses, and grey is the curve with no bias."
    >
      <Canvas label="The transfer curve" draw={draw} pace="calm" />
    </div>
  );
}
