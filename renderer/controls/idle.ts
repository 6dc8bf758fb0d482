import type { ParameterId, ParameterValues } from '../../dsp/parameters/index.js';

export const BANDS = ['low', 'mid', 'high'] as const;

/** What is connected to the effect. */
export interface Wiring {
  hasKey: boolean;
  isMono: boolean;
}

interface Rule {
  ids: readonly ParameterId[];
  when: (parameters: ParameterValues, wiring: Wiring) => boolean;
  /** It ends the sentence "No effect while …". */
  reason: string;
}

const controlsOf = (band: (typeof BANDS)[number]) => [`${band}Drive`, `${band}Mix`, `${band}Gain`] as const;

const SIDE = ['sideDrive', 'sideMix'] as const;
/** They act on the saturated signal alone. */
const WET = [
  'style',
  'drive',
  'bias',
  'warmth',
  'focus',
  'envDrive',
  'tone',
  'lowCut',
  'highCut',
  'stereo',
  ...SIDE,
] as const;

const isDry = (p: ParameterValues) => p.mix === 0 && p.envMix <= 0;

/** The first rule that holds gives the reason. */
const RULES: readonly Rule[] = [
  { ids: ['wahLow', 'wahHigh', 'wahQ'], when: (p) => p.wah === 0, reason: 'Wah is at 0' },
  { ids: ['ceiling'], when: (p) => p.limiter === 'off', reason: 'the limiter is off' },
  { ids: ['autoGainMode'], when: (p) => p.autoGain === 'off', reason: 'auto gain is off' },
  {
    ids: ['splitLow', 'splitHigh', 'solo', ...BANDS.flatMap(controlsOf)],
    when: (p) => p.split === 'off',
    reason: 'Split is off',
  },
  // Linear keeps its latency.
  { ids: ['crossover'], when: (p) => p.split === 'off' && p.crossover !== 'linear', reason: 'Split is off' },
  { ids: ['keyGain'], when: (_, { hasKey }) => !hasKey, reason: 'there is no sidechain' },
  { ids: ['stereo', ...SIDE], when: (_, { isMono }) => isMono, reason: 'the track is mono' },
  { ids: SIDE, when: (p) => p.stereo === 'lr', reason: 'Stereo is L/R' },
  { ids: ['sideDrive'], when: (p) => p.sideMix === 0, reason: 'Side mix is at 0' },
  ...BANDS.flatMap((band): Rule[] => [
    {
      ids: controlsOf(band),
      when: (p) => p.solo !== 'off' && p.solo !== band,
      reason: 'another band is soloed',
    },
    { ids: [`${band}Drive`], when: (p) => p[`${band}Mix`] === 0, reason: "this band's mix is at 0" },
    { ids: [`${band}Drive`, `${band}Mix`], when: isDry, reason: 'Mix is at 0' },
  ]),
  { ids: WET, when: isDry, reason: 'Mix is at 0' },
  {
    ids: ['calibration'],
    when: (p, { hasKey }) => isDry(p) && (hasKey || (p.envGain === 0 && p.wah === 0)),
    reason: 'Mix is at 0',
  },
  // With bands, auto gain also levels their sum.
  { ids: ['autoGain', 'autoGainMode'], when: (p) => isDry(p) && p.split === 'off', reason: 'Mix is at 0' },
  {
    ids: [...WET, 'mix', 'envMix'],
    when: (p) => p.split === 'on' && BANDS.every((band) => p[`${band}Mix`] === 0),
    reason: "every band's mix is at 0",
  },
  {
    ids: ['sensitivity'],
    when: (p) => [p.bias, p.envDrive, p.envMix, p.envGain, p.wah].every((depth) => depth === 0),
    reason: 'Bias and every envelope depth are at 0',
  },
];

/** Why a parameter does nothing to the sound at present, if that is so. */
export function whyIdle(id: ParameterId, parameters: ParameterValues, wiring: Wiring): string | undefined {
  const rule = RULES.find(({ ids, when }) => ids.includes(id) && when(parameters, wiring));
  return rule && `No effect while ${rule.reason}.`;
}
