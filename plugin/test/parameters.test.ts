import { describe, expect, test } from 'vitest';
import { DEFAULT_PARAMETERS, PARAMETER_IDS, PARAMETERS } from '../../dsp/index.js';
import { PARAMETER_GROUPS } from '../../dsp/parameters/groups.js';
import { CLAP_AND_VST3, FORMATS, IDS, METERS, plainValue, runHost } from './host.js';

test('the table has the ids that hosts have stored', () => {
  for (const id of PARAMETER_IDS) expect(PARAMETERS[id].hostId, id).toBe(IDS.indexOf(id));
});

describe.each(FORMATS)('the %s', (format) => {
  const list = runHost(format, (host) => host.parameters('list')).list.slice(-IDS.length);
  const entry = (id) => list[IDS.indexOf(id)];
  const having = (flag) => IDS.filter((id) => entry(id).flags.includes(flag));

  test('has each parameter as the table has it', () => {
    for (const id of PARAMETER_IDS.filter((each) => each !== 'bypass' || format !== 'lv2')) {
      const spec = PARAMETERS[id];
      const [min, max] = spec.choices
        ? [0, spec.choices.length - 1]
        : [spec.zeroIsOff ? 0 : spec.min, spec.max];
      expect(entry(id)).toMatchObject({
        name: spec.label,
        group: Object.keys(PARAMETER_GROUPS).find((group) => PARAMETER_GROUPS[group].includes(id)),
        min: expect.closeTo(min, 6),
        max: expect.closeTo(max, 6),
        initial: expect.closeTo(plainValue(id, spec.default), 6),
      });
      expect(entry(id).flags.includes('stepped'), id).toBe(Boolean(spec.choices));
    }
  });

  test('lets a host automate all but the meters and what changes the latency', () => {
    expect(IDS.filter((id) => !having('automatable').includes(id))).toEqual([
      'oversampling',
      'limiter',
      ...METERS,
      'crossover',
    ]);
    expect([having('readOnly'), having('bypass')]).toEqual([METERS, ['bypass']]);
  });
});

test.each(CLAP_AND_VST3)('a new %s has the defaults, and a value beyond its range is clamped', (format) => {
  const { initial, clamped } = runHost(format, (host) =>
    host.values('initial').set({ drive: 1000, mix: -5 }).values('clamped'),
  );
  for (const id of PARAMETER_IDS)
    expect(initial[id], id).toBeCloseTo(plainValue(id, DEFAULT_PARAMETERS[id]), 9);
  expect(clamped).toMatchObject({ drive: 24, mix: 0 });
});

test('the VST3 names its SDK as Cubase wants', () =>
  expect(runHost('vst3', (host) => host.identity('identity')).identity.sdk).toMatch(/^VST 3/));
