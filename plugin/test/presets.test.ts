import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { soundOf } from '../../ipc/preset.js';
import { FACTORY_PRESETS } from '../../main/state/factory-presets.js';
import { drums } from '../../test/drums.js';
import { FORMATS, plainValue, runHost } from './host.js';
import { differenceDb, fromLibrary } from './reference.js';

const LISTENING = { bypass: 'on', listen: 'delta', solo: 'low', externalKey: 1 };
const beat = drums('loop_amen', 0.5);
const glue = FACTORY_PRESETS.find(({ name }) => name === 'Drum bus glue');
const fileOf = ({ name }) =>
  readFileSync(`release/plugins/presets/The Smolder authors/Smolder/Factory/${name}.vstpreset`);

function expectPreset(values, { name, parameters }) {
  for (const [id, value] of Object.entries({ ...soundOf(parameters), ...LISTENING }))
    expect(values[id], `${name}: ${id}`).toBeCloseTo(plainValue(id, value), 4);
}

describe.each(FORMATS)('the %s', (format) => {
  test('has the factory presets, which leave the ways of listening and the key alone', () => {
    const listed = runHost(format, (host) => host.presets('presets')).presets;
    const presets = FACTORY_PRESETS.filter(({ name }) => format !== 'vst3' || name in listed);
    const values = runHost(format, (host) => {
      host.set(LISTENING);
      for (const { name } of presets) host.set({ punch: 33 }).preset(name).do('flush').values(name);
    });
    expect(Object.keys(listed)).toHaveLength(format === 'vst3' ? 25 : FACTORY_PRESETS.length);
    for (const preset of presets) expectPreset(values[preset.name], preset);
  });

  test('plays a preset, and keeps its name through an edit and a saved project', () => {
    const { output, saved } = runHost(format, (host) =>
      host.activate().preset(glue.name).play(beat, 'output').set({ drive: 17 }).save('saved'),
    );
    expect(differenceDb(output, fromLibrary(beat, glue.parameters))).toBeLessThan(-90);
    expect(runHost(format, (host) => host.load(saved).save('again')).again).toContain(
      "preset 'Drum%20bus%20glue'",
    );
  });
});

test('each .vstpreset has the class id, and a state that sets the sound alone', () => {
  const values = runHost('vst3', (host) => {
    host.set(LISTENING);
    for (const preset of FACTORY_PRESETS) {
      const file = fileOf(preset);
      const list = Number(file.readBigInt64LE(40));
      expect([file.toString('latin1', 0, 4), file.toString('latin1', 8, 40)]).toEqual([
        'VST3',
        '2046504473616C63646C6D5300000000',
      ]);
      expect(file.toString('latin1', list, list + 12)).toBe('List\x01\0\0\0Comp');
      const [offset, size] = [12, 20].map((at) => Number(file.readBigInt64LE(list + at)));
      host
        .set({ punch: 33 })
        .load(file.subarray(offset, offset + size))
        .values(preset.name);
    }
  });
  for (const preset of FACTORY_PRESETS) expectPreset(values[preset.name], preset);
});

describe("the VST3's program", () => {
  const { state, before } = runHost('vst3', (host) =>
    host.activate().preset(glue.name).automate({ drive: 17 }).play(beat).values('before').save('state'),
  );
  const reopen = (host, saved = state) =>
    host.load(saved).activate().automate({ program: before.program }).play(beat);

  test('does not undo an edit when the host sets it again after opening a project', () => {
    const { opened, values } = runHost('vst3', (host) =>
      reopen(host.load(state).values('opened')).values('values'),
    );
    expect(before.program).toBe(1);
    for (const each of [before, opened, values])
      expect(each).toMatchObject({ program: 1, drive: expect.closeTo(17, 6) });
  });

  test("does not undo one in a project of release 1.2, whose state lacks the preset's name", () => {
    const { values } = runHost('vst3', (host) => reopen(host, 'smolder 1 drive 17 end').values('values'));
    expect(values).toMatchObject({ program: 1, drive: expect.closeTo(17, 6) });
  });

  test.each([
    ['after an edit', (host) => host.set({ mix: 3 })],
    ['later', (host) => host.play(beat).play(beat)],
  ])('loads the same preset when the user chooses it %s', (_, wait) => {
    const { values } = runHost('vst3', (host) =>
      wait(reopen(host)).preset(glue.name).do('flush').values('values'),
    );
    expect(values.drive).toBeCloseTo(glue.parameters.drive, 6);
  });

  test.each([undefined, 'Ardour', 'Mixbus32C'])(
    'is announced on the thread on which the host %s takes it',
    (name) => {
      const { notices } = runHost(
        'vst3',
        (host) =>
          host.activate().play(beat).preset(glue.name).play(beat).load(state).play(beat).notices('notices'),
        {
          env: name && { HOST_NAME: name },
        },
      );
      expect(notices).toMatchObject({ rescans: 2, misplaced: 0 });
    },
  );
});
