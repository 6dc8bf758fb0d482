import type { ParameterId, ParameterValues } from '../../dsp/parameters/index.js';

export const BANDS = ['low', 'mid', 'high'] as const;

interface Rule {
  ids: readonly ParameterId[];
  when: (parameters: ParameterValues) => boolean;
  /** It ends the sentence "No effect while …". */
  reason: string;
}

const controlsOf = (band: (typeof BANDS)[number]) => [`${band}Drive`, `${band}Mix`, `${band}Gain`] as const;

const CURVE = ['style', 'drive', 'bias', 'warmth', 'focus', 'envDrive'] as const;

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
  ...BANDS.flatMap((band): Rule[] => [
    {
      ids: controlsOf(band),
      when: (p) => p.solo !== 'off' && p.solo !== band,
      reason: 'another band is soloed',
    },
    { ids: [`${band}Drive`], when: (p) => p[`${band}Mix`] === 0, reason: "this band's mix is at 0" },
    { ids: [`${band}Drive`, `${band}Mix`], when: isDry, reason: 'Mix is at 0' },
  ]),
  { ids: CURVE, when: isDry, reason: 'Mix is at 0' },
  // With bands, auto gain also levels their sum.
  { ids: ['autoGain', 'autoGainMode'], when: (p) => isDry(p) && p.split === 'off', reason: 'Mix is at 0' },
  {
    ids: [...CURVE, 'mix', 'envMix'],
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
export function whyIdle(id: ParameterId, parameters: ParameterValues): string | undefined {
  const rule = RULES.find(({ ids, when }) => ids.includes(id) && when(parameters));
  return rule && `No effect while ${rule.reason}.`;
}
