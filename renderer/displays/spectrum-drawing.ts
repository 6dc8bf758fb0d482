import { clamp } from '../../dsp/core/math.js';
import type { ParameterValues } from '../../dsp/parameters/index.js';
import { formatSigned } from '../../dsp/parameters/units.js';
import { spectrumShareOf } from '../../ipc/frame.js';
import { caption, hairline, scaleLabels, type Surface } from './canvas.js';
import { COLOR } from './theme.js';

const FLOOR_DB = -90;
export const MARGIN = { top: 20, bottom: 16, right: 28 };
const GRID_HZ = [30, 40, 50, 70, 100, 200, 300, 400, 500, 700, 1e3, 2e3, 3e3, 4e3, 5e3, 7e3, 1e4];
const LABELS_HZ = {
  narrow: [30, 100, 300, 1e3, 3e3, 1e4],
  wide: [30, 50, 100, 200, 500, 1e3, 2e3, 5e3, 1e4],
};

const bottomOf = ({ height }: Surface) => height - MARGIN.bottom;
const xOf = ({ width }: Surface, hz: number) => width * spectrumShareOf(hz);
const yOf = (surface: Surface, db: number) =>
  MARGIN.top + (bottomOf(surface) - MARGIN.top) * clamp(db / FLOOR_DB, -0.05, 1);

function marksDb(surface: Surface): number[] {
  const stepDb = bottomOf(surface) > 190 ? 12 : 24;
  return Array.from({ length: Math.ceil(-FLOOR_DB / stepDb) }, (_, i) => -i * stepDb);
}

function drawGrid(surface: Surface): void {
  const bottom = bottomOf(surface);
  const labelled = surface.width > 340 ? LABELS_HZ.wide : LABELS_HZ.narrow;
  for (const hz of GRID_HZ) {
    const color = labelled.includes(hz) ? COLOR.grid : COLOR.track;
    hairline(surface, xOf(surface, hz), MARGIN.top, 0, bottom - MARGIN.top, color);
  }
  for (const hz of labelled)
    caption(surface, hz < 1000 ? `${hz}` : `${hz / 1000}k`, xOf(surface, hz), bottom + 9, 'center');
  for (const db of marksDb(surface)) hairline(surface, 0, yOf(surface, db), surface.width, 0, COLOR.grid);
}

/** With `split` off the names are dim, and so is that of a band that a solo silences. */
function drawBands(surface: Surface, { split, splitLow, splitHigh, solo }: ParameterValues): void {
  const edges = [0, xOf(surface, splitLow), xOf(surface, splitHigh), surface.width];
  ['Low', 'Mid', 'High'].forEach((name, i) => {
    const [left, width] = [edges[i], edges[i + 1] - edges[i]];
    const isHeard = split === 'on' && (solo === 'off' || solo === name.toLowerCase());
    if (isHeard) {
      surface.context.fillStyle = COLOR.emberWash;
      surface.context.fillRect(left, 0, width, MARGIN.top);
    }
    if (width > 34)
      caption(surface, name, left + width / 2, 10, 'center', isHeard ? COLOR.ember : COLOR.faint);
  });
}

function fadeOf(surface: Surface): CanvasGradient {
  const fade = surface.context.createLinearGradient(0, MARGIN.top, 0, bottomOf(surface));
  fade.addColorStop(0, COLOR.dry);
  fade.addColorStop(1, COLOR.dryWash);
  return fade;
}

function drawLevels(
  surface: Surface,
  levelsDb: Float32Array,
  fill: string | CanvasGradient,
  line?: string,
): void {
  const { context, width } = surface;
  const path = new Path2D();
  levelsDb.forEach((db, point) => path.lineTo((width * point) / (levelsDb.length - 1), yOf(surface, db)));
  if (line) Object.assign(context, { strokeStyle: line, lineWidth: 1, lineJoin: 'bevel' }).stroke(path);
  path.lineTo(width, bottomOf(surface));
  path.lineTo(0, bottomOf(surface));
  context.fillStyle = fill;
  context.fill(path);
}

export function drawSpectrum(
  whole: Surface,
  inputDb: Float32Array,
  outputDb: Float32Array,
  parameters: ParameterValues,
): void {
  const surface = { ...whole, width: whole.width - MARGIN.right };
  const { context, width } = surface;
  drawGrid(surface);
  drawBands(surface, parameters);
  drawLevels(surface, inputDb, fadeOf(surface));
  drawLevels(surface, outputDb, COLOR.wetWash, COLOR.wet);
  // The axis covers the trace where it rests on the floor.
  context.fillStyle = COLOR.well;
  context.fillRect(0, bottomOf(surface) - 1, width, 2);
  hairline(surface, 0, bottomOf(surface), width, 0, COLOR.axis);
  hairline(surface, width, 0, 0, bottomOf(surface), COLOR.axis);
  scaleLabels(
    surface,
    whole.width - 4,
    marksDb(surface).map((db) => [yOf(surface, db), formatSigned(db, 0)]),
  );
}
