import { describe, expect, it } from 'vitest';
import { ebur128 } from '../../../test/ffmpeg.js';
import {
  constant,
  cut,
  db,
  join,
  joinPlanes,
  noise,
  RATE,
  render,
  rms,
  sine,
  steadyBeat,
  through,
} from '../../../test/signals.js';
import { demoBeat } from '../../demo/beat.js';
import { Engine } from '../../library/engine.js';

const HOT = { drive: 24, mix: 100, autoGain: 'on' };
const beat = demoBeat(RATE);
const loud = steadyBeat(3);
const quiet = steadyBeat(3, 0.1);
const silence = [constant(0, 4.8), constant(0, 4.8)];

const errorLu = (output, input, rate = RATE) =>
  Math.abs(ebur128(output, rate).integrated - ebur128(input, rate).integrated);

/** The makeup after each 20 ms. */
function makeupsOf(engine, planes) {
  const makeups = [];
  for (let at = 0; at < planes[0].length / RATE; at += 0.02) {
    through(engine, cut(planes, at, at + 0.02));
    makeups.push(engine.snapshot().makeupDb);
  }
  return makeups;
}
const spreadOf = (values) => Math.max(...values) - Math.min(...values);

describe('follow', () => {
  const FOLLOW = { ...HOT, autoGainMode: 'follow' };

  it.each([0, 6, 12, 18, 24].flatMap((drive) => [50, 100].map((mix) => [drive, mix])))(
    'matches drums within 1 LU at drive %d, mix %d',
    (drive, mix) => expect(errorLu(render(beat, { ...FOLLOW, drive, mix }), beat)).toBeLessThan(1),
  );

  it.each([0, 9, 18, 24])('moves under 1 dB on a steady beat at drive %d', (drive) => {
    const engine = new Engine({ sampleRate: RATE, parameters: { drive, autoGainMode: 'follow' } });
    expect(spreadOf(makeupsOf(engine, steadyBeat(5)).slice(250))).toBeLessThan(1);
  });

  it.each([8000, 48000, 192000])(
    'is within 1 LU from 4 s into a verse and into the drop after it, at %d Hz',
    (rate) => {
      const song = joinPlanes(...[1, 0.1, 1].map((gain) => steadyBeat(4, gain, rate)));
      const output = render(song, FOLLOW, rate);
      // Over two bars, since BS.1770 gives the ends of an excerpt less weight.
      for (const start of [9.6 + 4, 19.2 + 4])
        expect(
          errorLu(cut(output, start, start + 4.8, rate), cut(song, start, start + 4.8, rate), rate),
        ).toBeLessThan(1);
    },
  );

  it.each([
    ['a start', [], loud],
    ['a silence', [loud, silence], loud],
    ['a room’s noise', [loud, [noise(0.001, 4.8, 1), noise(0.001, 4.8, 2)]], loud],
  ])('does not let the first hit after %s leap out', (_, before, music) => {
    const output = render(joinPlanes(...before, music), FOLLOW).map((plane) =>
      plane.subarray(-music[0].length),
    );
    const hitAt = (seconds) => rms(cut(output, seconds, seconds + 0.15)[0]);
    expect(db(hitAt(0) / hitAt(4.8))).toBeLessThan(2);
    expect(db(hitAt(0) / hitAt(4.8))).toBeGreaterThan(-3);
  });

  it.each([
    ['with the link off', { link: 'off' }, [loud[0], quiet[1]], 1],
    ['in 5.1', {}, [...loud, quiet[0], loud[0], ...loud], 2],
  ])('matches a quiet channel on its own, %s', (_, parameters, planes, channel) => {
    const output = render(planes, { ...FOLLOW, ...parameters });
    expect(errorLu(cut([output[channel]], 2.4), cut([planes[channel]], 2.4))).toBeLessThan(1);
  });

  it('gives linked stereo one gain, which keeps the image', () => {
    const tones = [sine(1000, 0.5, 4), sine(1000, 0.05, 4)];
    const [withGain, without] = ['on', 'off'].map((autoGain) =>
      cut(render(tones, { ...FOLLOW, autoGain }), 3).map(rms),
    );
    expect(withGain[0] / without[0]).toBeCloseTo(withGain[1] / without[1], 4);
  });

  it('holds still in silence, and stays within 18 dB', () => {
    const engine = new Engine({
      sampleRate: RATE,
      channels: 1,
      parameters: { drive: 24, autoGainMode: 'follow' },
    });
    through(engine, [join(sine(1000, 0.3, 1), constant(0, 0.5))]);
    const held = engine.snapshot().makeupDb;
    through(engine, [constant(0, 30)]);
    expect(engine.snapshot().makeupDb).toBe(held);
    engine.set({ inputGain: 24 });
    through(engine, [sine(1000, 1, 12)]);
    expect(engine.snapshot().makeupDb).toBeCloseTo(18, 6);
  });
});

describe.each(['follow', 'fixed'])('%s', (autoGainMode) => {
  it.each([
    [24, 0],
    [0, 24],
    [9, 18],
  ])('keeps the level when drive jumps from %d to %d', (from, to) => {
    const engine = new Engine({ sampleRate: RATE, parameters: { drive: from, mix: 100, autoGainMode } });
    through(engine, steadyBeat(2));
    engine.set({ drive: to });
    const next = cut(loud, 0, 1.2);
    expect(errorLu(through(engine, next), next)).toBeLessThan(1);
  });
});

describe('fixed', () => {
  it('learns from 3 s of sound, holds through a verse and a silence, and learns again on request', () => {
    const engine = new Engine({ sampleRate: RATE, parameters: { ...HOT, autoGainMode: 'fixed' } });
    through(engine, silence);
    expect(engine.snapshot().isMatching).toBe(true);
    through(engine, loud);
    expect(errorLu(through(engine, loud), loud)).toBeLessThan(1);
    expect(spreadOf(makeupsOf(engine, joinPlanes(quiet, silence, loud)))).toBe(0);

    engine.matchLevel();
    through(engine, quiet);
    expect(engine.snapshot().isMatching).toBe(false);
    expect(errorLu(through(engine, quiet), quiet)).toBeLessThan(1);
  });

  it.each([0, 10])('holds the gain that follow had learnt, %d s after the music', (seconds) => {
    const engine = new Engine({ sampleRate: RATE, parameters: { ...HOT, autoGainMode: 'follow' } });
    through(engine, joinPlanes(loud, [constant(0, seconds), constant(0, seconds)]));
    const learnt = engine.snapshot().makeupDb;
    engine.set({ autoGainMode: 'fixed' });
    through(engine, quiet);
    expect(engine.snapshot().makeupDb).toBeCloseTo(learnt, 3);
  });
});

describe('with styles and bands', () => {
  const bar = steadyBeat(1);
  const errorOnBar = (engine) => errorLu(through(engine, bar), bar);

  it.each(['tube', 'round', 'hard', 'fold'])(
    'holds %s, also just after a change of style or drive',
    (style) => {
      const engine = new Engine({ sampleRate: RATE, parameters: HOT });
      through(engine, steadyBeat(2));
      for (const change of [{ style }, {}, { drive: 3 }, { drive: 20, bias: 100 }]) {
        engine.set(change);
        expect(errorOnBar(engine), JSON.stringify(change)).toBeLessThan(1);
      }
    },
  );

  it.each([
    { lowMix: 0 },
    { lowDrive: 24, midDrive: -24, highDrive: 12 },
    { lowGain: 12, highGain: -24 },
    { lowGain: -24, highGain: 12, splitLow: 1000, splitHigh: 1000 },
    { midGain: -12, autoGainMode: 'fixed' },
  ])('holds bands at %j, also just after a change of style and drive', (bands) => {
    const engine = new Engine({ sampleRate: RATE, parameters: { ...HOT, split: 'on', ...bands } });
    through(engine, steadyBeat(2));
    expect(errorOnBar(engine)).toBeLessThan(1);
    engine.set({ style: 'hard', drive: 12 });
    expect(errorOnBar(engine)).toBeLessThan(1);
  });
});
