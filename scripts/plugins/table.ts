// The plug-in's controls and presets as a C++ header, from the parameter table.
import manifest from '../../package.json';
import { MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '../../dsp/core/audio.js';
import { DEFAULTS } from '../../dsp/generated/parameters.js';
import { encodeParameters } from '../../dsp/parameters/encoded.js';
import { PARAMETER_GROUPS } from '../../dsp/parameters/groups.js';
import { PARAMETER_IDS, PARAMETERS, specOf, type ParameterId } from '../../dsp/parameters/index.js';
import { LEVEL_VERSION, MATCH_SECONDS, savedLevelLength } from '../../dsp/portable/profile.js';
import { Report } from '../../dsp/portable/report.js';
import { FACTORY_PRESETS } from '../../main/state/factory-presets.js';

interface Control {
  symbol: string;
  name: string;
  hint: string;
  group: string;
  kind: 'linear' | 'logarithmic' | 'choice' | 'toggle' | 'trigger' | 'meter' | 'light';
  unit?: string;
  range?: [min: number, max: number];
  labels?: string[];
}

const GROUPS = [...Object.keys(PARAMETER_GROUPS), 'Meters'];

const OWN_CONTROLS: Control[] = [
  {
    symbol: 'match',
    name: 'Match',
    hint: 'Learns the gain again from the next 3 s of sound.',
    group: 'Levels',
    kind: 'trigger',
  },
  {
    symbol: 'externalKey',
    name: 'External key',
    hint: 'The detector follows the sidechain input.',
    group: 'Detector',
    kind: 'toggle',
    labels: ['Off', 'On'],
  },
  { symbol: 'envelope', name: 'Envelope', hint: "The detector's output.", group: 'Meters', kind: 'meter' },
  {
    symbol: 'makeup',
    name: 'Makeup gain',
    hint: 'What auto gain adds to the saturated signal.',
    group: 'Meters',
    kind: 'meter',
    unit: 'dB',
    range: [-24, 48],
  },
  {
    symbol: 'reduction',
    name: 'Limiter reduction',
    hint: 'What the limiter takes off.',
    group: 'Meters',
    kind: 'meter',
    unit: 'dB',
    range: [0, 48],
  },
  {
    symbol: 'learning',
    name: 'Learning',
    hint: 'On while auto gain waits for sound or learns from it.',
    group: 'Meters',
    kind: 'light',
  },
];

/** Hosts store automation by index. So these controls stay after the first 43 parameters, and newer parameters come last. */
const OWN_CONTROLS_AT = 43;

function controlOf(symbol: ParameterId): Control {
  const spec = PARAMETERS[symbol];
  const group = GROUPS.find((name) => PARAMETER_GROUPS[name]?.includes(symbol));
  if (!group) throw new Error(`the parameter "${symbol}" is in no group of dsp/parameters/groups.ts`);
  const described = { symbol, name: spec.label, hint: spec.hint, group };
  if (spec.kind === 'choice') {
    const labels = spec.choices.map((choice) => specOf(symbol).format(choice));
    return {
      ...described,
      kind: spec.range === 'off, on' ? 'toggle' : 'choice',
      range: [0, labels.length - 1],
      labels,
    };
  }
  const unit = spec.unit.symbol;
  // A logarithmic scale has no 0.
  if (spec.zeroIsOff) return { ...described, unit, kind: 'linear', range: [0, spec.max], labels: ['Off'] };
  return {
    ...described,
    unit,
    kind: spec.skew === 'log' ? 'logarithmic' : 'linear',
    range: [spec.min, spec.max],
  };
}

const text = (value: string): string => JSON.stringify(value);

function rowOf({ symbol, name, hint, unit = '', kind, range = [0, 1], group, labels = [] }: Control): string {
  const index = PARAMETER_IDS.indexOf(symbol as ParameterId);
  const numbers = [...range, DEFAULTS[index] ?? 0, GROUPS.indexOf(group), index];
  return `{${[symbol, name, hint, unit].map(text).join(', ')}, Kind::${kind}, ${numbers.join(', ')}, {${labels.map(text).join(', ')}}}`;
}

const array = (type: string, name: string, items: (string | number)[]): string =>
  `inline constexpr std::array<${type}, ${items.length}> ${name}{{\n${items.join(',\n')}}};`;

export function tableHeader(): string {
  const controls = PARAMETER_IDS.map(controlOf).toSpliced(OWN_CONTROLS_AT, 0, ...OWN_CONTROLS);
  const presets = FACTORY_PRESETS.map(({ name, parameters }) => {
    const values = Float64Array.from(DEFAULTS);
    encodeParameters(parameters, values);
    return `{${text(name)}, {${values.join(', ')}}}`;
  });
  const reported = Object.keys(Report).filter((key) => Number.isNaN(Number(key)));
  return `// Made by \`npm run plugins\`.
#pragma once
#include "control.h"
namespace smolder {
struct Id { enum : uint32_t { ${controls.map(({ symbol }) => symbol).join(', ')} }; };
struct Report { enum : uint32_t { ${reported.join(', ')} }; };
struct Preset { const char* name; std::array<float, ${PARAMETER_IDS.length}> values; };
${array('Control', 'controls', controls.map(rowOf))}
${array('const char*', 'groupNames', GROUPS.map(text))}
${array('Preset', 'presets', presets)}
${array('uint8_t', 'version', manifest.version.split(/\D/).slice(0, 3))}
constexpr const char* description = ${text(manifest.description)};
constexpr const char* maker = ${text(manifest.author)};
constexpr float followMode = ${PARAMETERS.autoGainMode.choices.indexOf('follow')};
constexpr double minSampleRate = ${MIN_SAMPLE_RATE}, maxSampleRate = ${MAX_SAMPLE_RATE}, matchSeconds = ${MATCH_SECONDS};
constexpr int levelVersion = ${LEVEL_VERSION}, levelLength = ${savedLevelLength(2)};
}
`;
}
