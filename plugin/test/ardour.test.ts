// The built plug-ins in hosts that others wrote: Ardour plays the VST3 and the LV2, and Qtractor's scanner loads the CLAP.
import { cpSync } from 'node:fs';
import { machine } from 'node:os';
import { describe, expect, it } from 'vitest';
import { Engine, PARAMETER_IDS, PARAMETERS } from '../../dsp/index.js';
import { FACTORY_PRESETS } from '../../main/state/factory-presets.js';
import { db, through } from '../../test/signals.js';
import { KICK, useArdour } from './ardour.js';
import { binaryOf } from '../../rigs/plugin-host.js';

const { home, run, inArdour } = useArdour();

/** The level of a sine of this amplitude. */
const sineDb = (amplitude) => db(amplitude / Math.SQRT2);

describe.each(['VST3', 'LV2'])('the %s in Ardour', (format) => {
  const ardour = (project, script) => inArdour(format, project, script);

  it('has the level that the formulas give, and bypasses', () => {
    const levels = ardour(
      'level',
      `create(48000) sine(0.25)
      set { ["Auto gain"] = 0, Mix = 100, Bias = 0, Drive = 18, Output = -3 }
      play(0.5) report("driven", rms())
      smolder:to_insert():enable(false) play(0.4) report("bypassed", rms())
      smolder:to_insert():enable(true)
      set { Mix = 0, Output = 0, Wah = 100, ["Wah low"] = 750, ["Wah high"] = 750, ["Wah Q"] = 3 }
      play(0.5) report("wah", rms())`,
    );
    const gain = 10 ** (18 / 20);
    const cycle = Array.from({ length: 1000 }, (_, i) => 0.25 * Math.sin((2 * Math.PI * i) / 1000));
    const power = cycle.reduce((sum, x) => sum + (Math.tanh(gain * x) / gain) ** 2, 0) / cycle.length;
    expect(db(levels.driven)).toBeCloseTo(db(Math.sqrt(power)) - 3, 1);
    expect(db(levels.bypassed)).toBeCloseTo(sineDb(0.25), 3);
    // These three have a logarithmic scale, and the gain at the cutoff equals Q.
    expect(db(levels.wah)).toBeCloseTo(sineDb(0.25 * 3), 1);
  });

  it.each([44100, 96000, 192000])('delays a click by what it reports, at %d Hz', (sampleRate) => {
    const settings = [
      [4, 'off'],
      [16, 'off'],
      [16, 'on'],
      [1, 'off'],
    ] as const;
    const steps = settings.map(
      ([oversampling, limiter], i) =>
        `set { Oversampling = ${Math.log2(oversampling)}, Limiter = ${Number(limiter === 'on')} } play(0.3)
        report("reported ${i}", smolder:signal_latency()) report("measured ${i}", peakFrame())`,
    );
    const frames = ardour(`latency-${sampleRate}`, `create(${sampleRate}) clicks()\n${steps.join('\n')}`);
    const expected = settings.map(
      ([oversampling, limiter]) =>
        new Engine({ sampleRate, parameters: { oversampling, limiter } }).latencyFrames,
    );
    expect(settings.map((_, i) => frames[`measured ${i}`])).toEqual(expected);
    expect(settings.map((_, i) => frames[`reported ${i}`])).toEqual(expected);
  });

  it('follows the sidechain only with External key on', () => {
    const found = ardour(
      'key',
      `create(48000) sine(0.1) key(0.5, 2, 2)
      set { Mode = 1, Attack = 10, Release = 10 } play(0.5) report("own", get("Envelope"))
      set { ["External key"] = 1 } play(0.5) report("keyed", get("Envelope"))`,
    );
    expect(db(found.own)).toBeCloseTo(sineDb(0.1), 1);
    expect(db(found.keyed)).toBeCloseTo(sineDb(0.5), 1);
  });

  it('has the envelope of a mono file on a mono track', () => {
    const { envelope } = ardour(
      'mono',
      `createMono() set { Attack = 20, Release = 40 } play(1.5) report("envelope", get("Envelope"))`,
    );
    const engine = new Engine({ sampleRate: 48000, channels: 1, parameters: { attack: 20, release: 40 } });
    for (let block = 0; block < 30; block++) through(engine, [KICK]);
    expect(db(envelope)).toBeCloseTo(db(engine.snapshot().envelope), 2);
  });

  it('ducks as deep with a mono key as with a stereo one', () => {
    const levels = ['1, 1', '2, 1', '2, 2'].map(
      (ports, i) =>
        ardour(
          `key-${i}`,
          `create(48000) sine(0.1) key(0.2, ${ports})
        set { ["External key"] = 1, Mode = 1, Attack = 10, Release = 10, Mix = 0, ["Envelope to gain"] = -100 }
        play(1) report("rms", rms())`,
        ).rms,
    );
    // The gain is 1 less the key's level times the Sensitivity of 12 dB.
    const expectedDb = sineDb(0.1) + db(1 - (0.2 / Math.SQRT2) * 10 ** (12 / 20));
    expect(levels.map(db)).toEqual(levels.map(() => expect.closeTo(expectedDb, 1)));
  });

  it('loads a factory preset, which leaves External key alone', () => {
    const { name, parameters } = FACTORY_PRESETS.find((preset) => preset.name === 'Drum bus glue');
    const values = ardour(
      'preset',
      `create(48000) set { Punch = 50, ["External key"] = 1 } play(0.2)
      local plugin = smolder:to_insert():plugin(0)
      assert(plugin:load_preset(plugin:preset_by_label("${name}")))
      play(0.3) reportInputs()`,
    );
    expect(values['External key']).toBe(1);
    for (const id of PARAMETER_IDS.filter((each) => PARAMETERS[each].kind !== 'choice'))
      expect(values[PARAMETERS[id].label], id).toBeCloseTo(parameters[id] ?? PARAMETERS[id].default, 2);
  });

  it('loads a preset that the user saved', () => {
    const found = ardour(
      'own-preset',
      `create(48000) set { Drive = 17, Oversampling = 4 } play(0.2)
      local plugin = smolder:to_insert():plugin(0)
      local preset = plugin:save_preset("Mine")
      set { Drive = 3, Oversampling = 0 } play(0.2)
      assert(plugin:load_preset(preset))
      play(0.3) report("drive", get("Drive")) report("latency", smolder:signal_latency())`,
    );
    expect(found.drive).toBeCloseTo(17, 3);
    expect(found.latency).toBe(53);
  });

  it('learns again on Match, and opens a saved project with its parameters and its gain', () => {
    // The project is saved with a sine that is not the one it learnt from, so learning again would show.
    const { first, held, matched, level, ...saved } = ardour(
      'saved',
      `create(48000) set { Drive = 20, Mix = 100, Attack = 3.5, Style = 2, ["High-pass"] = 80, Oversampling = 3 }
      sine(0.05) play(3.6) report("first", rms())
      sine(0.5) play(0.5) report("held", rms())
      set { Match = 1 } play(0.2) set { Match = 0 } play(3.5) report("matched", rms())
      sine(0.1) play(0.8) report("level", rms())
      reportInputs() Session:save_state("", false, false, false, false, false)`,
    );
    expect(Math.abs(db(first) - sineDb(0.05))).toBeLessThan(1);
    expect(db(held)).toBeLessThan(sineDb(0.5) - 6);
    expect(Math.abs(db(matched) - sineDb(0.5))).toBeLessThan(1);

    const opened = ardour(
      'saved',
      `open() play(1) report("level", rms()) report("learning", get("Learning")) reportInputs()`,
    );
    expect(opened.learning).toBe(0);
    expect(Math.abs(db(opened.level / level))).toBeLessThan(0.05);
    expect(saved.Attack).toBeCloseTo(3.5, 3);
    for (const [name, value] of Object.entries(saved)) expect(opened[name], name).toBeCloseTo(value, 2);
  });
});

it('Ardour loads a .vstpreset', () => {
  const folder = home('.vst3', 'presets', 'The Smolder authors', 'Smolder');
  cpSync(`${folder}/Factory/Drum bus glue.vstpreset`, `${folder}/From a file.vstpreset`);
  const { Drive } = inArdour(
    'VST3',
    'file',
    `create(48000) play(0.2)
    local plugin = smolder:to_insert():plugin(0)
    assert(plugin:load_preset(plugin:preset_by_label("From a file")))
    play(0.3) reportInputs()`,
  );
  expect(Drive).toBeCloseTo(FACTORY_PRESETS.find(({ name }) => name === 'Drum bus glue').parameters.drive, 3);
});

it("Qtractor's scanner loads the CLAP", () => {
  const printed = run(`/usr/lib/${machine()}-linux-gnu/qtractor/qtractor_plugin_scan`, [], {
    input: `CLAP:${binaryOf('clap')}\n`,
  });
  expect(printed).toMatch(/^CLAP\|Smolder\|2:2\|/);
});
