// The plug-in's controls: the parameters, and a few of its own.
import { DEFAULTS } from '../../dsp/generated/parameters.js';
import { PARAMETER_GROUPS } from '../../dsp/parameters/groups.js';
import { PARAMETER_IDS, PARAMETERS, specOf, type ParameterId } from '../../dsp/parameters/index.js';
import { decibels, type Unit } from '../../dsp/parameters/units.js';
import { SOUND_IDS } from '../../ipc/preset.js';

export interface Control {
  hostId: number;
  symbol: string;
  name: string;
  hint: string;
  group: string;
  kind: 'linear' | 'logarithmic' | 'choice' | 'toggle' | 'trigger' | 'meter' | 'light';
  unit?: Unit;
  min: number;
  max: number;
  initial: number;
  /** Where 0 means off: the lowest other value. */
  lowestOn?: number;
  off?: number;
  choices?: { word: string; label: string }[];
  isInPresets?: boolean;
  changesLatency?: boolean;
}

export const GROUPS = [...Object.keys(PARAMETER_GROUPS), 'Meters'];

const LATENCY_IDS: readonly ParameterId[] = ['oversampling', 'limiter', 'crossover'];
const UP_TO_ONE = { min: 0, max: 1, initial: 0 };
const SWITCH = {
  ...UP_TO_ONE,
  choices: ['Off', 'On'].map((label) => ({ word: label.toLowerCase(), label })),
};

const OWN_CONTROLS: Control[] = [
  {
    hostId: 43,
    symbol: 'match',
    name: 'Match',
    hint: 'Learns the gain again from the next 3 s of sound.',
    group: 'Levels',
    kind: 'trigger',
    ...SWITCH,
  },
  {
    hostId: 44,
    symbol: 'externalKey',
    name: 'External key',
    hint: 'The detector follows the sidechain input.',
    group: 'Detector',
    kind: 'toggle',
    ...SWITCH,
  },
  {
    hostId: 45,
    symbol: 'envelope',
    name: 'Envelope',
    hint: "The detector's output.",
    group: 'Meters',
    kind: 'meter',
    ...UP_TO_ONE,
  },
  {
    hostId: 46,
    symbol: 'makeup',
    name: 'Makeup gain',
    hint: 'What auto gain adds to the saturated signal.',
    group: 'Meters',
    kind: 'meter',
    unit: decibels,
    min: -24,
    max: 48,
    initial: 0,
  },
  {
    hostId: 47,
    symbol: 'reduction',
    name: 'Limiter reduction',
    hint: 'What the limiter takes off.',
    group: 'Meters',
    kind: 'meter',
    unit: decibels,
    min: 0,
    max: 48,
    initial: 0,
  },
  {
    hostId: 48,
    symbol: 'learning',
    name: 'Learning',
    hint: 'On while auto gain waits for sound or learns from it.',
    group: 'Meters',
    kind: 'light',
    ...SWITCH,
  },
];

function controlOf(symbol: ParameterId, index: number): Control {
  const spec = PARAMETERS[symbol];
  const group = GROUPS.find((name) => PARAMETER_GROUPS[name]?.includes(symbol));
  if (!group) throw new Error(`the parameter "${symbol}" is in no group of dsp/parameters/groups.ts`);
  const common = {
    hostId: spec.hostId,
    symbol,
    name: spec.label,
    hint: spec.hint,
    group,
    initial: DEFAULTS[index],
    isInPresets: (SOUND_IDS as readonly string[]).includes(symbol),
    changesLatency: LATENCY_IDS.includes(symbol),
  };
  if (spec.kind === 'choice') {
    const choices = spec.choices.map((choice) => ({
      word: String(choice),
      label: specOf(symbol).format(choice),
    }));
    return {
      ...common,
      kind: spec.range === 'off, on' ? 'toggle' : 'choice',
      min: 0,
      max: choices.length - 1,
      choices,
    };
  }
  const { unit, min, max } = spec;
  // A logarithmic scale has no 0.
  if (spec.zeroIsOff) return { ...common, unit, kind: 'linear', min: 0, max, lowestOn: min, off: 0 };
  return {
    ...common,
    unit,
    kind: spec.skew === 'log' ? 'logarithmic' : 'linear',
    min,
    max,
    off: spec.maxIsOff ? max : undefined,
  };
}

/** In the order of their ids, which have no gaps: an LV2's ports can have none. */
export const CONTROLS = [...PARAMETER_IDS.map(controlOf), ...OWN_CONTROLS].sort(
  (a, b) => a.hostId - b.hostId,
);

const misplaced = CONTROLS.find(({ hostId }, place) => hostId !== place);
if (misplaced) throw new Error(`the hostId of "${misplaced.symbol}" is taken, or leaves a gap`);

export const isOutput = ({ kind }: Control): boolean => kind === 'meter' || kind === 'light';
