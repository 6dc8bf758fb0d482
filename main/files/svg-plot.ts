// A line plot with axes, as a self-contained SVG.

export interface Axis {
  label: string;
  min: number;
  max: number;
  log?: boolean;
  ticks?: number[];
}

export interface Series {
  name: string;
  color: string;
  points: (readonly [x: number, y: number])[];
  style?: 'line' | 'dashed' | 'area';
}

export interface Plot {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
}

export const PLOT_COLORS = ['#ff7a2e', '#ffc48f', '#97a5b2', '#6fb3a8', '#b592d6', '#d9d26a'];
const SIZE = { width: 1000, height: 420 };
const AREA = { left: 64, right: 976, top: 64, bottom: 368 };

/** Markup characters become references. Control characters, which XML cannot hold at all, become U+FFFD. */
const escapeText = (text: string): string =>
  text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');

/** About eight round numbers. */
function roundTicks({ min, max }: Axis): number[] {
  const rough = (max - min) / 8;
  const step = [1, 2, 5, 10]
    .map((n) => n * 10 ** Math.floor(Math.log10(rough)))
    .find((candidate) => candidate >= rough)!;
  const first = Math.ceil(min / step);
  return Array.from({ length: Math.floor(max / step + 1e-9) - first + 1 }, (_, i) =>
    Number(((first + i) * step).toPrecision(10)),
  );
}

function scale({ min, max, log }: Axis, from: number, to: number): (value: number) => string {
  const warp = log ? Math.log : (value: number) => value;
  return (value) =>
    (
      from +
      ((to - from) * (warp(Math.min(max, Math.max(min, value))) - warp(min))) / (warp(max) - warp(min))
    ).toFixed(1);
}

export function svgPlot({ title, x, y, series }: Plot): string {
  const { left, right, top, bottom } = AREA;
  const xOf = scale(x, left, right);
  const yOf = scale(y, bottom, top);
  const text = (content: string | number, atX: string | number, atY: string | number, attributes: string) =>
    `<text x="${atX}" y="${atY}" ${attributes}>${escapeText(String(content))}</text>`;

  const draw = ({ points, color, style = 'line' }: Series) => {
    if (points.length === 0) return '';
    const path = `M${points.map(([atX, atY]) => `${xOf(atX)} ${yOf(atY)}`).join('L')}`;
    if (style === 'area')
      return `<path d="${path}V${bottom}H${xOf(points[0][0])}Z" fill="${color}" fill-opacity="0.35"/>`;
    return `<path d="${path}" fill="none" stroke="${color}" stroke-width="1.8" stroke-linejoin="round"${style === 'dashed' ? ' stroke-dasharray="5 4"' : ''}/>`;
  };
  const legend = series.map(
    ({ name, color, style }) =>
      `<tspan fill="${color}">${style === 'dashed' ? '╍' : '━'} ${escapeText(name)}</tspan>`,
  );

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${SIZE.width} ${SIZE.height}" font-family="sans-serif" font-size="13" fill="#aaa094">`,
    `<title>${escapeText(title)}</title>`,
    `<rect width="100%" height="100%" fill="#141210"/>`,
    text(title, left, 26, 'font-size="16" fill="#ece6de"'),
    `<text x="${left}" y="50">${legend.join('\u2003\u2003')}</text>`,
    ...(x.ticks ?? roundTicks(x)).map(
      (tick) =>
        `<path d="M${xOf(tick)} ${top}V${bottom}" stroke="#302b27"/>${text(tick, xOf(tick), bottom + 18, 'text-anchor="middle"')}`,
    ),
    ...(y.ticks ?? roundTicks(y)).map(
      (tick) =>
        `<path d="M${left} ${yOf(tick)}H${right}" stroke="#302b27"/>${text(tick, left - 8, yOf(tick), 'dy="4" text-anchor="end"')}`,
    ),
    text(x.label, (left + right) / 2, SIZE.height - 12, 'text-anchor="middle"'),
    text(y.label, -(top + bottom) / 2, 18, 'text-anchor="middle" transform="rotate(-90)"'),
    ...series.map(draw),
    `<path d="M${left} ${top}V${bottom}H${right}" fill="none" stroke="#6b6259"/>`,
    '</svg>\n',
  ].join('\n');
}
