import { clamp } from '../core/math.js';
import { readQuantity, type Unit } from './units.js';

interface Described<T> {
  /** The number by which a DAW stores it. It never changes. The plug-in's own controls have 43 to 48. */
  readonly hostId: number;
  readonly label: string;
  /** One line on what the parameter does. */
  readonly hint: string;
  readonly default: T;
}

export interface Spec<T> extends Described<T> {
  /** The values that it takes, in words. */
  readonly range: string;
  format(value: T): string;
  /** Reads typed text or a JSON value. Throws a `RangeError` that says what is wrong. */
  parse(input: unknown): T;
  /** The place of a value along a control's travel, from 0 to 1. */
  toPosition(value: T): number;
  fromPosition(position: number): T;
}

interface NumberDeclaration extends Described<number> {
  readonly min: number;
  readonly max: number;
  readonly unit: Unit;
  readonly skew?: 'log';
  /** Whether 0, below the range, means "off". */
  readonly zeroIsOff?: boolean;
  /** Whether the top of the range means "off". */
  readonly maxIsOff?: boolean;
}

export interface NumberSpec extends Spec<number>, NumberDeclaration {
  readonly kind: 'number';
  /** Reads typed text with no regard to the range. */
  read(text: string): number;
  clamp(value: number): number;
}

export interface ChoiceSpec<T> extends Spec<T> {
  readonly kind: 'choice';
  readonly choices: readonly T[];
}

/** The share of a knob's travel that "off" takes. */
const OFF_TRAVEL = 0.04;

export function number(declaration: NumberDeclaration): NumberSpec {
  const { min, max, unit, skew, zeroIsOff = false, maxIsOff = false } = declaration;
  const warp = skew === 'log' ? Math.log : (value: number) => value;
  const unwarp = skew === 'log' ? Math.exp : (value: number) => value;
  const start = zeroIsOff ? OFF_TRAVEL : 0;
  const span = (warp(max) - warp(min)) / (1 - start);
  const range =
    `${zeroIsOff ? '0 (off), or ' : ''}${min} to ${max}${maxIsOff ? ' (off)' : ''} ${unit.symbol}`.trim();
  const isOff = (value: number) => zeroIsOff && value <= 0;
  const hold = (value: number) => (isOff(value) ? 0 : clamp(value, min, max));
  const off = zeroIsOff ? 0 : maxIsOff ? max : undefined;
  const read = (text: string) =>
    off !== undefined && /^\s*off\s*$/i.test(text) ? off : readQuantity(text, unit);
  return {
    ...declaration,
    kind: 'number',
    range,
    read,
    clamp: hold,
    format: (value) => (hold(value) === off ? 'Off' : unit.format(value)),
    parse(input) {
      const value = typeof input === 'string' ? read(input) : input;
      if (typeof value !== 'number') throw new RangeError(`${JSON.stringify(input)} is not a number`);
      if (hold(value) !== value) throw new RangeError(`${String(input)} is outside ${range}`);
      return value;
    },
    toPosition: (value) => (isOff(value) ? 0 : start + (warp(hold(value)) - warp(min)) / span),
    fromPosition(position) {
      if (zeroIsOff && position < start / 2) return 0;
      const value = unwarp(warp(min) + (position - start) * span);
      // Rounded, so that a stored preset reads 12.35 and not 12.349999999999998.
      return hold(Number(skew === 'log' ? value.toPrecision(4) : value.toFixed(2)) || 0);
    },
  };
}

export function choice<const T extends string | number>(
  options: readonly (readonly [value: T, label: string])[],
  described: Described<NoInfer<T>>,
): ChoiceSpec<T> {
  const choices = options.map(([value]) => value);
  const range = choices.join(', ');
  return {
    ...described,
    kind: 'choice',
    choices,
    range,
    format: (value) => options[choices.indexOf(value)][1],
    parse(input) {
      const text = (typeof input === 'string' ? input : (JSON.stringify(input) ?? '')).trim().toLowerCase();
      const word = text
        .replace(/^(true|yes)$/, 'on')
        .replace(/^(false|no)$/, 'off')
        .replace(/(?<=\d)\s*x$/, '');
      const found = options.find(([value, label]) => word === String(value) || word === label.toLowerCase());
      if (!found) throw new RangeError(`${JSON.stringify(input)} is not one of ${range}`);
      return found[0];
    },
    toPosition: (value) => choices.indexOf(value) / (choices.length - 1),
    fromPosition: (position) => choices[clamp(Math.floor(position * choices.length), 0, choices.length - 1)],
  };
}

export const toggle = (described: Described<'on' | 'off'>): ChoiceSpec<'off' | 'on'> =>
  choice(
    [
      ['off', 'Off'],
      ['on', 'On'],
    ],
    described,
  );
