import { choice, number, toggle } from './spec.js';
import { decibels, hertz, milliseconds, percent } from './units.js';

/** Every parameter. Knobs, flags, help, presets and MIDI derive from this table, and its ids never change. */
export const PARAMETERS = {
  detector: choice(
    [
      ['rms', 'RMS'],
      ['true-rms', 'True RMS'],
      ['amplitude', 'Amplitude'],
      ['peak', 'Peak'],
    ],
    {
      label: 'Mode',
      hint: 'How the detector reads level. RMS is the musical one; True RMS is for measuring.',
      default: 'rms',
    },
  ),
  attack: number({
    label: 'Attack',
    hint: 'How fast the envelope rises.',
    min: 0.01,
    max: 500,
    default: 100,
    unit: milliseconds,
    skew: 'log',
  }),
  release: number({
    label: 'Release',
    hint: 'How fast the envelope falls.',
    min: 1,
    max: 10000,
    default: 300,
    unit: milliseconds,
    skew: 'log',
  }),
  link: choice(
    [
      ['sum', 'Sum'],
      ['max', 'Max'],
      ['off', 'Off'],
    ],
    {
      label: 'Link',
      hint: 'Follow the mean of the channels, the loudest one, or each on its own.',
      default: 'sum',
    },
  ),
  detectorHighpass: number({
    label: 'High-pass',
    hint: 'Keeps bass out of the detector. The sound is not filtered.',
    min: 20,
    max: 500,
    zeroIsOff: true,
    default: 0,
    unit: hertz,
    skew: 'log',
  }),
  sensitivity: number({
    label: 'Sensitivity',
    hint: 'How hard the envelope pushes the bias and all else that it moves.',
    min: 0,
    max: 36,
    default: 12,
    unit: decibels,
  }),
  inputGain: number({
    label: 'Input',
    hint: 'Gain before the detector and the saturator.',
    min: -24,
    max: 24,
    default: 0,
    unit: decibels,
  }),
  drive: number({
    label: 'Drive',
    hint: 'How hard the signal is pushed into the curve.',
    min: 0,
    max: 24,
    default: 9,
    unit: decibels,
  }),
  bias: number({
    label: 'Bias',
    hint: 'Even harmonics that grow as the envelope rises.',
    min: 0,
    max: 100,
    default: 30,
    unit: percent,
  }),
  warmth: number({
    label: 'Warmth',
    hint: 'Even harmonics that do not depend on the envelope.',
    min: 0,
    max: 100,
    default: 0,
    unit: percent,
  }),
  focus: choice(
    [
      ['flat', 'Flat'],
      ['low', 'Low'],
      ['mid', 'Mid'],
      ['high', 'High'],
    ],
    { label: 'Focus', hint: 'Which range saturates most. The tone stays flat.', default: 'flat' },
  ),
  mix: number({
    label: 'Mix',
    hint: 'The blend of dry and saturated signal, aligned in time.',
    min: 0,
    max: 100,
    default: 50,
    unit: percent,
  }),
  outputGain: number({
    label: 'Output',
    hint: 'Gain after the mix.',
    min: -24,
    max: 24,
    default: 0,
    unit: decibels,
  }),
  autoGain: toggle({
    label: 'Auto gain',
    hint: 'Keeps the saturated signal as loud as the dry one.',
    default: 'on',
  }),
  oversampling: choice(
    [
      [1, '1×'],
      [2, '2×'],
      [4, '4×'],
      [8, '8×'],
      [16, '16×'],
    ],
    { label: 'Oversampling', hint: 'Higher factors alias less and cost more.', default: 4 },
  ),
  bypass: toggle({ label: 'Bypass', hint: 'The untouched input, at the same latency.', default: 'off' }),
  listen: choice(
    [
      ['output', 'Output'],
      ['delta', 'Delta'],
      ['detector', 'Detector'],
    ],
    {
      label: 'Listen',
      hint: 'Hear the output, the output minus the input, or what the detector hears.',
      default: 'output',
    },
  ),
};
