import { COLUMN, COLUMNS_PER_SECOND } from '../../ipc/frame.js';
import { caption, hairline } from './canvas.js';
import { formatLevel } from './format.js';
import type { ScopePlot } from './scope-drawing.js';
import { COLOR } from './theme.js';

export interface Trace {
  field: number;
  name: string;
  color: string;
}

const LINE_HEIGHT = 14;
const BOX_WIDTH = 172;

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
  ];
}

export function drawLegend(plot: ScopePlot): void {
  let x = 8;
  for (const { name, color } of tracesOf(plot)) {
    caption(plot.surface, name, x, 10, 'left', color);
    x += plot.surface.context.measureText(name).width + 12;
  }
}

/** A cursor at `x`, with the value of each trace there. */
export function drawReadout(plot: ScopePlot, x: number): void {
  const { surface, history, columnsPerPixel, right, bottom } = plot;
  if (x > right) return;
  const columnsAgo = Math.round((right - x) * columnsPerPixel);
  const end = history.count - columnsAgo;
  const traces = tracesOf(plot);
  const left = x + BOX_WIDTH + 10 > right ? x - BOX_WIDTH - 8 : x + 8;
  hairline(surface, x, 0, 0, bottom, COLOR.label);
  surface.context.fillStyle = COLOR.veil;
  surface.context.fillRect(left, 22, BOX_WIDTH, (traces.length + 1) * LINE_HEIGHT + 8);
  caption(surface, `${(columnsAgo / COLUMNS_PER_SECOND).toFixed(2)} s ago`, left + 8, 33, 'left', COLOR.text);

  traces.forEach(({ field, name, color }, i) => {
    const level = history.largest(field, end - Math.ceil(columnsPerPixel), end);
    const y = 33 + (i + 1) * LINE_HEIGHT;
    caption(surface, name, left + 8, y, 'left', color);
    caption(surface, level.toFixed(3), left + 106, y, 'right', COLOR.text);
    caption(surface, `${formatLevel(level)} dB`, left + BOX_WIDTH - 8, y, 'right', COLOR.text);
  });
}
