// What release 1.2's plug-ins told their hosts, and the states and Ardour projects that they wrote.
import { cpSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { drums } from '../../test/drums.js';
import { ebur128 } from '../../test/ffmpeg.js';
import { db } from '../../test/signals.js';
import { useArdour } from './ardour.js';
import { CLAP_AND_VST3, FORMATS, plainValue, runHost } from './host.js';

const FOLDER = 'test/fixtures/plugin-1.2';
const fixture = (name) => JSON.parse(readFileSync(`${FOLDER}/${name}.json`, 'utf8'));
const played = fixture('played');
const { inArdour, folderOf } = useArdour();

/** The release worked in single precision. */
const near = (value) => expect.closeTo(value, Math.abs(value) > 10 ? 2 : 4);

describe.each(FORMATS)('the %s', (format) => {
  const released = fixture(format);
  const today = runHost(format, (host) =>
    host.identity('identity').parameters('parameters').presets('presets'),
  );

  test('has the same id, name and ports', () => {
    for (const key of ['id', 'name', 'vendor', 'classes'])
      expect(today.identity[key], key).toBe(released.identity[key]);
    if (format !== 'lv2') return;
    expect(today.identity.ports.slice(0, released.identity.ports.length)).toBe(released.identity.ports);
    // Of two bundles, a host takes the one with the higher minor version.
    expect(Number(today.identity.minorVersion)).toBeGreaterThanOrEqual(
      Number(released.identity.minorVersion),
    );
  });

  test('has each parameter in its place, with its id, range and scale', () => {
    const kinds = (flags) => flags.filter((flag) => flag !== 'automatable' && flag !== 'modulatable');
    released.parameters.forEach(({ id, symbol, name, min, max, initial, quarter, flags }, place) => {
      const parameter = today.parameters[place];
      expect(parameter).toMatchObject({
        id,
        symbol,
        name,
        min: near(min),
        max: near(max),
        initial: near(initial),
        quarter: near(quarter),
      });
      expect(kinds(parameter.flags), name).toEqual(kinds(flags));
    });
  });

  test('has each preset under the key that hosts have stored', () =>
    expect(today.presets).toMatchObject(released.presets));
});

describe.each(['clap-state.txt', 'vst3-state.txt'])('%s', (name) => {
  const { parameters, lufs } = played[name];
  const beat = drums('loop_amen', 4);
  const quiet = beat.map((plane) => plane.map((x) => 0.1 * x));

  test.each(CLAP_AND_VST3)('opens in the %s with its parameters, held, and as loud', (format) => {
    const state = readFileSync(`${FOLDER}/${name}`);
    const { values, loud, soft } = runHost(format, (host) => {
      host.load(state).activate().play(beat, 'loud');
      host.do('new').load(state).activate().play(quiet, 'soft').values('values');
    });
    for (const [id, value] of Object.entries(parameters))
      expect(values[id], id).toEqual(near(plainValue(id, value)));
    expect(values.learning).toBe(0);
    expect([loud, soft].map((planes) => ebur128(planes).integrated)).toEqual(
      lufs.map((each) => expect.closeTo(each, 2)),
    );
  });
});

// Each learnt its gain from a louder sine than the one that it plays, and has an automation lane on Output.
test.each(['VST3', 'LV2'])('an Ardour project with the %s opens with its controls, and as loud', (format) => {
  const name = `ardour-${format.toLowerCase()}`;
  cpSync(`${FOLDER}/${name}`, folderOf(format, 'released'), { recursive: true });
  const { rms, ...controls } = inArdour(
    format,
    'released',
    `open() play(1.5) report("rms", rms()) reportInputs()`,
  );
  for (const [label, value] of Object.entries(played[name].controls))
    expect(controls[label], label).toEqual(near(value));
  expect(db(rms)).toBeCloseTo(played[name].rmsDb, 2);
});
