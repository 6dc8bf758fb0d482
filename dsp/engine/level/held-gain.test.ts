// The first promise: at its defaults the effect never pumps.
import { describe, expect, it } from 'vitest';
import { FACTORY_PRESETS } from '../../../main/state/factory-presets.js';
import { drums } from '../../../test/drums.js';
import { ebur128 } from '../../../test/ffmpeg.js';
import {
  between,
  constant,
  cut,
  db,
  generate,
  join,
  joinPlanes,
  largestDifference,
  mixed,
  noise,
  RATE,
  rms,
  sameBits,
  sine,
  steadyBeat,
  through,
} from '../../../test/signals.js';
import { DEFAULT_PARAMETERS, Engine } from '../../index.js';

const HOT = { drive: 24, mix: 100 };
const amen = drums('loop_amen', 7);
const breakbeat = drums('loop_breakbeat', 7.6);
const scaled = (planes, gain) => planes.map((plane) => plane.map((x) => gain * x));
const lufs = (planes, rate = RATE) => ebur128(planes, rate).integrated;
const errorLu = (engine, planes) =>
  Math.abs(lufs(through(engine, planes), engine.sampleRate) - lufs(planes, engine.sampleRate));

function heldOn(planes, parameters, sampleRate = RATE) {
  const engine = new Engine({ sampleRate, parameters });
  through(engine, planes);
  expect(engine.snapshot().isMatching).toBe(false);
  return engine;
}

describe.each([
  ['the defaults', {}],
  ['drive 24 and mix 100', HOT],
  [
    'a calibrated, dark mid/side',
    { calibration: -3, stereo: 'ms', tone: -3, highCut: 6000, drive: 15, mix: 80 },
  ],
])('at %s', (_, parameters) => {
  it.each([
    [440, 0.03],
    [110, 0.01],
  ])('a kick moves a pad of %d Hz by at most 0.1 dB, from 0.6 s after it', (hz, amplitude) => {
    const pad = [sine(hz, amplitude, 4), sine(hz, amplitude, 4)];
    const kick = generate(0.3, (t) => 0.8 * (1 - t / 0.3) ** 2 * Math.sin(2 * Math.PI * 55 * t));
    const [alone, kicked] = [pad, mixed(pad, [kick, kick])].map(
      (planes) => through(heldOn(joinPlanes(amen, pad), parameters), planes)[0],
    );
    for (let at = 0.6; at < 3.9; at += 0.1)
      expect(
        Math.abs(db(rms(between(kicked, at, at + 0.1)) / rms(between(alone, at, at + 0.1)))),
      ).toBeLessThan(0.1);
  });

  it('a beat is as loud after a chorus, a verse, a pad or a silence', () => {
    const engine = heldOn(amen, parameters);
    const pad = [sine(220, 0.02, 5), sine(330, 0.02, 5)];
    const levels = [scaled(breakbeat, 1.4), scaled(amen, 0.05), pad, scaled(pad, 0)].map((before) => {
      through(engine, before);
      return lufs(through(engine, cut(scaled(amen, 0.3), 0, 1.75)));
    });
    expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(0.2);
  });

  it('five seconds of room noise teach it nothing', () => {
    const [fresh, waited] = [0, 1].map(() => new Engine({ sampleRate: RATE, parameters }));
    through(waited, [noise(0.003, 5, 1), noise(0.003, 5, 2)]);
    expect(waited.saveLevel()).toEqual(fresh.saveLevel());
    expect(waited.snapshot()).toMatchObject({ isMatching: true, matchProgress: 0 });
    expect(Math.abs(lufs(through(waited, amen)) - lufs(through(fresh, amen)))).toBeLessThan(0.2);
  });

  it.each([
    ['loud drums', amen],
    ['soft drums', scaled(breakbeat, 0.1)],
  ])('from the first sample, %s are never more than 2 dB louder than once held', (_, planes) => {
    const engine = new Engine({ sampleRate: RATE, parameters });
    const [learning, held] = [through(engine, planes)[0], through(engine, planes)[0]];
    for (let at = 0; at < 4; at += 0.25)
      expect(db(rms(between(learning, at, at + 0.25)) / rms(between(held, at, at + 0.25)))).toBeLessThan(2);
  });
});

describe('the final sum is within 1 LU', () => {
  const SETTINGS = [
    { style: 'fold', drive: 18, mix: 50 },
    { style: 'tube', drive: 30, bias: 60, mix: 70 },
    { style: 'hard', drive: 12, mix: 100, split: 'on', highGain: -6 },
    { style: 'round', split: 'on', lowGain: -9, midDrive: 12, highMix: 0 },
    { drive: 0, mix: 10 },
    { calibration: 14, mix: 100, style: 'tube' },
    { calibration: -12, drive: 24, mix: 100 },
    { tone: 6, drive: 18, mix: 100 },
    { tone: -6, highCut: 2000, drive: 24, mix: 100 },
    { lowCut: 400, highCut: 5000, drive: 20, mix: 50 },
    { lowCut: 120, drive: 12, mix: 100, split: 'on' },
    { stereo: 'ms', sideDrive: 18, drive: 18, mix: 100 },
    { stereo: 'ms', sideMix: 0, drive: 24, mix: 100, link: 'off' },
    { split: 'on', crossover: 'gentle', lowMix: 0, highGain: -9, drive: 18, mix: 100 },
    { split: 'on', crossover: 'linear', midGain: -9, drive: 18, mix: 100 },
  ];

  it.each(SETTINGS)('on real drums at %j', (parameters) => {
    for (const planes of [amen, breakbeat])
      expect(errorLu(heldOn(planes, parameters), planes)).toBeLessThan(1);
  });

  it.each([8000, 44100, 192000])('at %d Hz', (rate) => {
    const planes = drums('loop_amen', 5.25, rate);
    expect(errorLu(heldOn(planes, HOT, rate), planes)).toBeLessThan(1);
  });

  it('after knobs are turned while the gain is held', () => {
    const engine = heldOn(amen, {});
    for (const change of [...SETTINGS, HOT]) {
      engine.set({ ...DEFAULT_PARAMETERS, ...change });
      expect(errorLu(engine, amen), JSON.stringify(change)).toBeLessThan(1);
    }
  });

  it('after a change to mid/side on a wide sound, also with a level that was saved and restored', () => {
    const wide = [amen[0], breakbeat[0].subarray(0, amen[0].length)];
    const engine = new Engine({ sampleRate: RATE, parameters: { ...HOT, stereo: 'ms' } });
    engine.restoreLevel(JSON.parse(JSON.stringify(heldOn(wide, {}).saveLevel())));
    expect(errorLu(engine, wide)).toBeLessThan(1);
  });

  it('in mid/side, with a level from release 1.2', () => {
    const engine = new Engine({ sampleRate: RATE, parameters: { ...HOT, stereo: 'ms' } });
    engine.restoreLevel({ ...heldOn(amen, {}).saveLevel(), midSide: undefined });
    expect(errorLu(engine, amen)).toBeLessThan(1);
  });

  it('after a change of preset, apart from what the user shapes', () => {
    const engine = heldOn(amen, {});
    const unshaped = {
      punch: 0,
      sustain: 0,
      wah: 0,
      envGain: 0,
      inputGain: 0,
      outputGain: 0,
      limiter: 'off',
    };
    for (const { name, parameters } of FACTORY_PRESETS) {
      engine.set({ ...DEFAULT_PARAMETERS, ...parameters, ...unshaped, autoGain: 'on' });
      expect(errorLu(engine, cut(amen, 0, 3.5)), name).toBeLessThan(1);
    }
  });
});

it('makes up at most 12 dB of what the cuts remove, and says how much is left', () => {
  const bass = [sine(100, 0.01, 5), sine(100, 0.01, 5)];
  const engine = heldOn(bass, { drive: 0, mix: 100, lowCut: 400 });
  const removedDb = 10 * Math.log10(1 + (400 / 100) ** 4);
  expect(db(rms(through(engine, bass)[0]) / rms(bass[0]))).toBeCloseTo(12 - removedDb, 0);
  expect(Math.abs(engine.snapshot().shortfallDb - (removedDb - 12))).toBeLessThan(1.5);
  engine.set({ lowCut: 100 });
  through(engine, bass);
  expect(engine.snapshot().shortfallDb).toBe(0);
});

it('is the default in every factory preset', () => {
  for (const { parameters } of FACTORY_PRESETS)
    expect({ ...DEFAULT_PARAMETERS, ...parameters }.autoGainMode).toBe('fixed');
});

it.each([{ mix: 0 }, { bypass: 'on' }])('leaves every bit alone at %j, once held', (change) => {
  const engine = heldOn(amen, { ...HOT, style: 'fold' });
  engine.set(change);
  const [output] = through(engine, amen);
  const late = RATE + engine.latencyFrames;
  expect(largestDifference(output.subarray(late), amen[0].subarray(RATE, -engine.latencyFrames))).toBe(0);
});

describe('learning', () => {
  const hot = () => new Engine({ sampleRate: RATE, parameters: HOT });
  const gainDb = (engine) => engine.snapshot().makeupDb + engine.snapshot().trimDb;
  const tone = (amplitude, seconds) => [sine(200, amplitude, seconds), sine(200, amplitude, seconds)];

  it('goes from waiting through learning to held, and `follow` has a state of its own', () => {
    const engine = hot();
    const after = (planes) => (
      through(engine, planes),
      [engine.snapshot().learning, engine.saveLevel().learning]
    );
    expect([tone(0, 1), tone(0.1, 1), tone(0.1, 2.1)].map(after)).toEqual(
      ['waiting', 'learning', 'held'].map((state) => [state, state]),
    );
    engine.set({ autoGainMode: 'follow' });
    expect(engine.snapshot()).toMatchObject({ learning: 'following', isMatching: false });
  });

  it('goes on through resets that keep the level, and starts again after others', () => {
    const [kept, forgotten] = [{ keepLevel: true }, undefined].map((options) => {
      const engine = hot();
      for (let bar = 0; bar < 2; bar++) {
        engine.reset(options);
        through(engine, tone(0.1, 2));
      }
      return engine.snapshot();
    });
    expect(kept.learning).toBe('held');
    expect(forgotten.matchProgress).toBeCloseTo(2 / 3, 1);
  });

  it('resumes from a level that was saved during a count-in, if it is asked to', () => {
    const unbroken = hot();
    through(unbroken, tone(0.01, 0.5));
    const saved = JSON.parse(JSON.stringify(unbroken.saveLevel()));
    const [resumed, held] = [hot(), hot()];
    resumed.restoreLevel(saved, { resume: true });
    held.restoreLevel(saved);
    expect([resumed, held].map((engine) => engine.snapshot().learning)).toEqual(['learning', 'held']);
    for (const engine of [unbroken, resumed]) through(engine, amen);
    expect(gainDb(resumed)).toBeCloseTo(gainDb(unbroken), 0.5);
  });

  it('resumes waiting after a Match, at the gain that was held, and holds a level from release 1.2', () => {
    const first = heldOn(amen, HOT);
    first.matchLevel(1);
    const { learning, secondsToLearn, ...released } = first.saveLevel();
    expect([learning, secondsToLearn]).toEqual(['waiting', 1]);
    const [second, third] = [hot(), hot()];
    second.restoreLevel(first.saveLevel(), { resume: true });
    third.restoreLevel(released, { resume: true });
    expect([second, third].map((engine) => engine.snapshot().learning)).toEqual(['waiting', 'held']);
    expect(gainDb(second)).toBe(gainDb(first));
    through(second, tone(0.1, 1.1));
    expect(second.snapshot().learning).toBe('held');
  });

  it.each([
    ['one sample at +40 dBFS', 1, 100, 0.7],
    ['one at full scale', 1, 1, 0.7],
    ['a burst of 0.8 ms', 38, 4, 0.7],
    ['a click at the end of a stretch', 1, 100, (512 * 70 - 1) / RATE],
    ['a click before the music', 1, 30, 0.2],
  ])('leaves out %s', (_, frames, amplitude, seconds) => {
    const music = joinPlanes(tone(0, 0.5), scaled(amen, 0.05));
    const at = Math.round(seconds * RATE);
    const clicked = music.map((plane) => plane.slice().fill(amplitude, at, at + frames));
    expect(Math.abs(gainDb(heldOn(clicked, HOT)) - gainDb(heldOn(music, HOT)))).toBeLessThan(0.3);
  });

  it('learns from clicks that are all the sound there is', () => {
    const clicks = generate(8, (_, i) => (i % 2400 < 10 ? 0.5 : 0));
    expect(errorLu(heldOn([clicks, clicks], HOT), [clicks, clicks])).toBeLessThan(3);
  });
});

describe.each([44100, 96000, 192000])('a knob that moves in every block, at %d Hz', (rate) => {
  const planes = drums('loop_amen', 3.5, rate);
  const block = planes.map((plane) => plane.subarray(0, 32));

  it('has its gain within 10 ms', () => {
    const engine = heldOn(planes, { mix: 100, split: 'on' }, rate);
    const settled = new Engine({ sampleRate: rate, parameters: engine.parameters });
    settled.restoreLevel(engine.saveLevel());
    const driveAt = (frame) => 9 + (15 * Math.max(0, frame)) / (0.2 * rate);
    const makeupAt = (frame) => (
      settled.set({ drive: driveAt(frame) }),
      settled.reset(),
      settled.snapshot().makeupDb
    );
    for (let frame = 0; frame < 0.2 * rate; frame += 32) {
      engine.set({ drive: driveAt(frame) });
      through(engine, block);
      expect(engine.snapshot().makeupDb).toBeGreaterThanOrEqual(makeupAt(frame - 0.01 * rate) - 1e-9);
      expect(engine.snapshot().makeupDb).toBeLessThanOrEqual(makeupAt(frame) + 1e-9);
    }
  });
});

describe('a saved level', () => {
  const saved = JSON.parse(JSON.stringify(heldOn(amen, HOT).saveLevel()));

  it('survives JSON, and is held at once', () => {
    const [first, second] = [heldOn(amen, HOT), new Engine({ sampleRate: RATE, parameters: HOT })];
    second.restoreLevel(saved);
    expect(second.snapshot().isMatching).toBe(false);
    expect(second.saveLevel()).toEqual(first.saveLevel());
    const song = steadyBeat(2, 0.1).map((plane) => join(constant(0, 5), plane));
    expect(largestDifference(...[first, second].map((e) => between(through(e, song)[0], 5)))).toBeLessThan(
      1e-5,
    );
  });

  it.each([44100, 96000])('holds at %d Hz, and at other settings', (rate) => {
    const engine = new Engine({ sampleRate: rate, parameters: { style: 'hard', drive: 15, mix: 80 } });
    engine.restoreLevel(saved);
    expect(errorLu(engine, drums('loop_amen', 7, rate))).toBeLessThan(1);
  });

  const [left, right] = saved.channels;
  it.each([
    [null, 'not a level'],
    [{ version: 1 }, 'not a level'],
    [{ ...saved, version: 2 }, 'version 2'],
    [{ ...saved, channels: [left] }, '1 channels'],
    [{ ...saved, seconds: -1 }, 'damaged'],
    [{ ...saved, learning: 'asleep' }, 'damaged'],
    [{ ...saved, secondsToLearn: 0 }, 'damaged'],
    [{ ...saved, channels: [left, { ...right, profile: right.profile.slice(1) }] }, 'damaged'],
    [{ ...saved, channels: [left, { ...right, profile: right.profile.with(0, null) }] }, 'damaged'],
    [{ ...saved, channels: [left, { ...right, offsetsDb: [0, 0, 0, 1e9] }] }, 'damaged'],
  ])('that is bad (%#) throws, and changes nothing', (bad, message) => {
    const [engine, control] = [0, 1].map(() => heldOn(breakbeat, HOT));
    expect(() => engine.restoreLevel(bad)).toThrow(message);
    expect(sameBits(through(engine, amen)[0], through(control, amen)[0])).toBe(true);
  });
});
