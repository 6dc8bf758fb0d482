// The plug-in's controls, presets and constants as a C++ header.
import manifest from '../../package.json';
import { PARAMETER_IDS, PARAMETERS, type ParameterId } from '../../dsp/parameters/index.js';
import { decibels, hertz, milliseconds, percent, ratio, truePeak } from '../../dsp/parameters/units.js';
import {
  CELL_LENGTH,
  CELLS,
  CHANNEL_LEVEL_LENGTH,
  learningPlace,
  LearningState,
  LEVEL_VERSION,
  MATCH_SECONDS,
  savedLevelLength,
} from '../../dsp/portable/profile.js';
import { Report } from '../../dsp/portable/report.js';
import { TAIL_SECONDS } from '../../dsp/portable/timing.js';
import {
  BLOCK_FRAMES,
  EDITOR_SIZE,
  MAX_MESSAGE_BYTES,
  MAX_VIEW_BYTES,
} from '../../main/editor/link/messages.js';
import { CONTROLS, GROUPS, type Control } from './controls.js';
import { PRESETS, PROGRAMS } from './presets.js';
import { CLASS_ID } from './vst3.js';

/** Wider than the library's, since hosts and validators go further. */
const [MIN_SAMPLE_RATE, MAX_SAMPLE_RATE] = [1100, 768000];
const UNITS = Object.entries({ milliseconds, hertz, decibels, truePeak, percent, ratio });

const text = (value = ''): string => JSON.stringify(value);
const braced = (...fields: (string | number | boolean)[]): string => `{${fields.join(', ')}}`;

function rowOf(control: Control): string {
  const { symbol, name, kind, min, max, initial, lowestOn = min, choices = [] } = control;
  const unit = UNITS.find(([, each]) => each.symbol === control.unit?.symbol)?.[0] ?? 'none';
  return braced(
    ...[text(symbol), text(name), `Kind::${kind}`, `Unit::${unit}`, min, max, initial, lowestOn],
    control.off ?? 'std::nullopt',
    GROUPS.indexOf(control.group),
    PARAMETER_IDS.indexOf(symbol as ParameterId),
    Boolean(control.isInPresets),
    Boolean(control.changesLatency),
    braced(braced(...choices.map(({ word, label }) => braced(text(word), text(label))))),
  );
}

const array = (type: string, name: string, items: string[]): string =>
  `inline constexpr std::array<${type}, ${items.length}> ${name}{{\n${items.join(',\n')}}};`;

const constants = (name: string, members: string[]): string =>
  `struct ${name} { static constexpr uint32_t ${members.map((member, i) => `${member} = ${i}`).join(', ')}; };`;

const membersOf = (enumeration: object): string[] =>
  Object.keys(enumeration).filter((key) => Number.isNaN(Number(key)));

export function tableHeader(): string {
  const presets = PRESETS.map(({ name, category, description, values }) =>
    braced(text(name), text(category), text(description), braced(...values)),
  );
  const suffixes = UNITS.flatMap(([name, unit]) =>
    Object.entries(unit.suffixes).map(([suffix, factor]) => braced(`Unit::${name}`, text(suffix), factor)),
  );
  return `// Made by \`npm run plugins\`.
#pragma once
#include "core/control.h"
namespace smolder {
${constants(
  'Id',
  CONTROLS.map(({ symbol }) => symbol),
)}
${constants('Report', membersOf(Report))}
${constants('LearningState', membersOf(LearningState))}
struct Preset { const char* name; const char* category; const char* description; std::array<double, ${PARAMETER_IDS.length}> values; };
${array('Control', 'controls', CONTROLS.map(rowOf))}
${array(
  'const char*',
  'groupNames',
  GROUPS.map((name) => text(name)),
)}
${array('Suffix', 'suffixes', suffixes)}
${array('Preset', 'presets', presets)}
${array(
  'uint32_t',
  'classIdWords',
  CLASS_ID.match(/.{8}/g)!.map((word) => `0x${word}`),
)}
constexpr int32_t programCount = ${PROGRAMS.length};
constexpr const char* releaseVersion = ${text(manifest.version)};
constexpr const char* description = ${text(manifest.description)};
constexpr const char* maker = ${text(manifest.author)};
constexpr double minSampleRate = ${MIN_SAMPLE_RATE}, maxSampleRate = ${MAX_SAMPLE_RATE};
constexpr double matchSeconds = ${MATCH_SECONDS}, tailSeconds = ${TAIL_SECONDS};
constexpr double linearCrossover = ${PARAMETERS.crossover.choices.indexOf('linear')};
constexpr int levelVersion = ${LEVEL_VERSION};
constexpr size_t levelLength = ${savedLevelLength(2)}, channelLevelLength = ${CHANNEL_LEVEL_LENGTH}, learningPlace = ${learningPlace(2)};
constexpr size_t profileCells = ${CELLS}, cellLength = ${CELL_LENGTH};
constexpr size_t maxMessageBytes = ${MAX_MESSAGE_BYTES}, maxViewBytes = ${MAX_VIEW_BYTES};
constexpr uint32_t tapFrames = ${BLOCK_FRAMES};
constexpr std::array<uint32_t, 2> leastEditorSize${braced(...EDITOR_SIZE.least)}, usualEditorSize${braced(...EDITOR_SIZE.usual)};
}
`;
}
