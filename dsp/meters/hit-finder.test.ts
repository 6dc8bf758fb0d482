import { describe, expect, it } from 'vitest';
import { drums, oneShot } from '../../test/drums.js';
import { constant, db, generate, join, noise, peak, RATE, sine } from '../../test/signals.js';
import { HitFinder } from './hit-finder.js';

function hitsOf(samples, rate = RATE, block = 997) {
  const finder = new HitFinder(rate);
  for (let at = 0; at < samples.length; at += block) finder.process([samples.subarray(at, at + block)]);
  return finder.finish();
}

const expectWithin5Percent = (value, expected) => expect(Math.abs(value / expected - 1)).toBeLessThan(0.05);

/** A straight rise, of which 10 to 90 % is four fifths, and then a fall of 20 dB in each `fallMs`. */
const level = (ms, riseMs, fallMs) => Math.min(ms / (riseMs / 0.8), 10 ** ((riseMs / 0.8 - ms) / fallMs));

describe.each([44100, 48000, 96000, 192000])('at %i Hz', (rate) => {
  it.each([
    [60, 50, 600],
    [200, 16, 200],
    [1000, 4, 80],
    [3100, 3, 40],
    [9000, 2, 30],
  ])('measures hits of %i Hz that rise in %i ms and fall in %i ms', (hz, riseMs, fallMs) => {
    const hit = (gain) =>
      generate(1.5, (t) => gain * level(1000 * t, riseMs, fallMs) * Math.sin(2 * Math.PI * hz * t), rate);
    const hits = hitsOf(join(constant(0, 0.10003, rate), hit(0.8), hit(0.2)), rate);
    expect(hits).toHaveLength(2);
    hits.forEach((found, i) => {
      expect(found.startSeconds).toBeCloseTo(0.1 + 1.5 * i, 2);
      expectWithin5Percent(10 ** (found.peakDb / 20), [0.8, 0.2][i]);
      expectWithin5Percent(found.riseMs, riseMs);
      expectWithin5Percent(found.fallMs, fallMs);
    });
  });

  it('gives a kick that starts at once the rise of its first quarter cycle', () => {
    const omega = 2 * Math.PI * 55;
    const [hit] = hitsOf(
      generate(1, (t) => 10 ** (-t / 0.4) * Math.sin(omega * t), rate),
      rate,
    );
    expectWithin5Percent(hit.riseMs, (1000 * (Math.asin(0.9) - Math.asin(0.1))) / omega);
    expectWithin5Percent(hit.fallMs, 400);
  });
});

it('finds nothing in silence, and only the start of a steady sound, which never falls', () => {
  expect(hitsOf(constant(0, 1))).toEqual([]);
  for (const steady of [sine(25, 0.5, 6), noise(0.5, 6)])
    expect(hitsOf(steady)).toMatchObject([{ startSeconds: expect.closeTo(0, 2), fallMs: null }]);
});

it('gives no fall for a hit that the next one cuts short, at a low rate and with any blocks', () => {
  const samples = generate(1.2, (t) => 10 ** -((t < 0.3 ? t : t - 0.3) / 0.5) * Math.sin(2000 * t), 8000);
  const hits = hitsOf(samples, 8000);
  expect(hits.map(({ fallMs }) => fallMs && Math.round(fallMs / 10))).toEqual([null, 50]);
  expect(hitsOf(samples, 8000, 1)).toEqual(hits);
});

it('finds the beats of a compressed loop, and nothing off its grid', () => {
  // One bar at 126 beats a minute.
  const sixteenths = hitsOf(drums('loop_breakbeat', 1.9)[0]).map(
    ({ startSeconds }) => (startSeconds * 126 * 4) / 60,
  );
  expect(sixteenths.length).toBeGreaterThanOrEqual(4);
  for (const at of sixteenths) expect(Math.abs(at - Math.round(at))).toBeLessThan(0.3);
});

it('finds each real drum once, with the peak and the fall that its samples show', () => {
  const names = ['drum_bass_hard', 'drum_snare_hard', 'drum_cymbal_closed', 'drum_tom_lo_hard', 'bd_haus'];
  const shots = names.map((name) => join(oneShot(name), constant(0, 3)).subarray(0, 3 * RATE));
  const hits = hitsOf(join(...shots));
  expect(hits.map(({ startSeconds }) => Math.round(10 * startSeconds) / 10)).toEqual([0, 3, 6, 9, 12]);
  shots.forEach((shot, i) => {
    const firstAt = (share) => shot.findIndex((x) => Math.abs(x) >= share * highest) / 48;
    const highest = peak(shot);
    const fallMs = shot.findLastIndex((x) => Math.abs(x) >= 0.1 * highest) / 48 - firstAt(1);
    expect(hits[i].peakDb).toBeCloseTo(db(highest), 3);
    // The line through the crests crosses a level after the last sample that reaches it.
    expect(Math.abs(hits[i].fallMs - fallMs), names[i]).toBeLessThan(Math.max(10, 0.05 * fallMs));
    expect(hits[i].riseMs).toBeGreaterThan(0);
    expect(hits[i].riseMs).toBeLessThan(firstAt(1));
  });
});
