import { expect, test } from 'vitest';
import { DEFAULT_PARAMETERS, PARAMETER_IDS, PARAMETERS } from '../../dsp/index.js';
import { PARAMETER_GROUPS } from '../../dsp/parameters/groups.js';
import { IDS, METERS, plainValue, runHost } from './host.js';

/** A project's automation points into this list. New entries go last, and none ever moves. */
const ORDER = `detector attack release link detectorHighpass sensitivity inputGain drive bias warmth focus mix
  outputGain autoGain autoGainMode oversampling bypass listen envDrive envMix envGain wah wahLow wahHigh wahQ style
  split splitLow splitHigh lowDrive midDrive highDrive lowMix midMix highMix lowGain midGain highGain solo punch
  sustain limiter ceiling match externalKey envelope makeup reduction learning`.split(/\s+/);

// From CLAP's params.h.
const [STEPPED, READ_ONLY, BYPASS, AUTOMATABLE] = [1, 8, 16, 32];

const { list } = runHost('clap', (host) =>
  host.do('parameters', 'list', (rows) =>
    rows.map(([id, name, group, min, max, initial, flags]) => ({
      id,
      name,
      group,
      min,
      max,
      initial,
      flags,
    })),
  ),
);
const entry = (id) => list[ORDER.indexOf(id)];

test('the parameters keep their order and their numbers', () => {
  expect(IDS).toEqual(ORDER);
  expect(list.map(({ id }) => id)).toEqual(ORDER.map((_, i) => i));
});

test.each(PARAMETER_IDS)('%s is as the table has it', (id) => {
  const spec = PARAMETERS[id];
  const [min, max] = spec.choices ? [0, spec.choices.length - 1] : [spec.zeroIsOff ? 0 : spec.min, spec.max];
  expect(entry(id)).toMatchObject({
    name: spec.label,
    group: Object.keys(PARAMETER_GROUPS).find((group) => PARAMETER_GROUPS[group].includes(id)),
    min: Math.fround(min),
    max: Math.fround(max),
    initial: Math.fround(plainValue(id, spec.default)),
    flags: AUTOMATABLE | (spec.choices ? STEPPED : 0) | (id === 'bypass' ? BYPASS : 0),
  });
});

test('Match and the external key are switches, and the meters are read-only', () => {
  for (const id of ['match', 'externalKey'])
    expect(entry(id)).toMatchObject({ min: 0, max: 1, initial: 0, flags: AUTOMATABLE | STEPPED });
  for (const id of METERS) expect(entry(id).flags & (READ_ONLY | AUTOMATABLE)).toBe(READ_ONLY);
});

test('a choice is shown by its name and a number with its unit, and both are read back', () => {
  const cases = PARAMETER_IDS.flatMap((id) => {
    const spec = PARAMETERS[id];
    if (spec.choices) return spec.choices.map((choice, i) => [id, i, spec.format(choice)]);
    return [[id, spec.max, `${spec.max.toFixed(2)} ${spec.unit.symbol}`.trim()]];
  });
  const texts = runHost('clap', (host) => {
    for (const [id, value] of cases) host.do(`text ${ORDER.indexOf(id)} ${value}`, `${id} ${value}`);
  });
  expect(texts).toEqual(
    Object.fromEntries(cases.map(([id, value, text]) => [`${id} ${value}`, [text, value]])),
  );
});

test('a new instance has the defaults, and a value beyond its range is clamped', () => {
  const { initial, clamped } = runHost('clap', (host) =>
    host.values('initial').set({ drive: 1000, mix: -5 }).values('clamped'),
  );
  for (const id of PARAMETER_IDS) expect(initial[id], id).toBe(plainValue(id, DEFAULT_PARAMETERS[id]));
  expect(clamped).toMatchObject({ drive: 24, mix: 0 });
});

test('it has a stereo input, a stereo sidechain and a stereo output', () => {
  const { inputs, outputs } = runHost('clap', (host) =>
    host.do('ports 1', 'inputs').do('ports 0', 'outputs'),
  );
  expect(inputs).toEqual([
    [expect.any(String), 2, true],
    ['Sidechain', 2, false],
  ]);
  expect(outputs).toEqual([[expect.any(String), 2, true]]);
});
