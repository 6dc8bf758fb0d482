import type { Hit } from '../../dsp/meters/hit-finder.js';

const COLUMNS: [title: string, key: keyof Hit, digits: number][] = [
  ['start s', 'startSeconds', 4],
  ['peak dB', 'peakDb', 1],
  ['rise ms', 'riseMs', 1],
  ['fall ms', 'fallMs', 1],
];

/** A row for each hit of each file. */
export function hitTableOf(rows: readonly { file: string; hits?: Hit[] }[]): string {
  const line = (cells: string[], name: string) =>
    `${cells.map((cell) => cell.padStart(9)).join('')}  ${name}`;
  return [
    line(
      COLUMNS.map(([title]) => title),
      'file',
    ),
    ...rows.flatMap(({ file, hits = [] }) =>
      hits.map((hit) =>
        line(
          COLUMNS.map(([, key, digits]) => hit[key]?.toFixed(digits) ?? '-'),
          file,
        ),
      ),
    ),
  ].join('\n');
}
