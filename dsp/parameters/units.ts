/** How a quantity is written and read. */
export interface Unit {
  readonly symbol: string;
  /** What may follow a number, in lower case, and what it multiplies the number by. */
  readonly suffixes: Readonly<Record<string, number>>;
  format(value: number): string;
}

/** Three significant digits, so that a readout keeps its width while a knob turns. */
function threeDigits(value: number): string {
  const size = Math.abs(value);
  return value.toFixed(size >= 99.95 ? 0 : size >= 9.995 ? 1 : 2);
}

/** Fixed decimals with a true minus sign, and no sign on zero. */
export function formatSigned(value: number, decimals: number, plus = ''): string {
  const digits = Math.abs(value).toFixed(decimals);
  return Number(digits) === 0 ? digits : (value < 0 ? '−' : plus) + digits;
}

const scaled = (value: number, small: string, large: string): string =>
  value >= 999.5 ? `${threeDigits(value / 1000)} ${large}` : `${threeDigits(value)} ${small}`;

export const milliseconds: Unit = {
  symbol: 'ms',
  suffixes: { ms: 1, s: 1000, sec: 1000, us: 0.001, μs: 0.001 },
  format: (value) => scaled(value, 'ms', 's'),
};

export const hertz: Unit = {
  symbol: 'Hz',
  suffixes: { hz: 1, khz: 1000, k: 1000 },
  format: (value) => scaled(value, 'Hz', 'kHz'),
};

export const decibels: Unit = {
  symbol: 'dB',
  suffixes: { db: 1 },
  format: (value) => `${formatSigned(value, 1)} dB`,
};

export const truePeak: Unit = {
  symbol: 'dBTP',
  suffixes: { db: 1, dbtp: 1 },
  format: (value) => `${formatSigned(value, 1)} dBTP`,
};

export const percent: Unit = {
  symbol: '%',
  suffixes: { '%': 1 },
  format: (value) => `${formatSigned(value, 0)} %`,
};

export const ratio: Unit = { symbol: '', suffixes: {}, format: (value) => value.toFixed(1) };

/** Reads a number with an optional unit, as people type it: `0.1s`, `−6 dB`, `1,5`, `2k`. */
export function readQuantity(text: string, unit: Unit): number {
  const plain = text.normalize('NFKC').trim().toLowerCase().replace(/^[−–]/, '-');
  const match = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)\s*(\D*)$/.exec(plain);
  if (!match || (match[2] !== '' && !Object.hasOwn(unit.suffixes, match[2]))) {
    throw new RangeError(`"${text}" is not a number${unit.symbol && ` in ${unit.symbol}`}`);
  }
  const [, digits, suffix] = match;
  const decimal = digits.replace(',', '.');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    throw new RangeError(`"${text}" is ambiguous: write ${digits.replace(',', '')} or ${Number(decimal)}`);
  }
  return Number(decimal) * (suffix === '' ? 1 : unit.suffixes[suffix]);
}
