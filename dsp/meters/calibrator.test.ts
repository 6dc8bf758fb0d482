import { describe, expect, it } from 'vitest';
import { Calibrator } from '../index.js';

const RATE = 48000;
const gain = (db) => 10 ** (db / 20);
const signal = (seconds, at) => Float32Array.from({ length: seconds * RATE }, (_, i) => at(i / RATE));
const tone = (db, seconds = 1) => signal(seconds, (t) => gain(db) * Math.sin(2 * Math.PI * 1000 * t));

function hearing(planes, blockFrames = Infinity) {
  const calibrator = new Calibrator(RATE);
  for (let at = 0; at < planes[0].length; at += blockFrames)
    calibrator.add(planes.map((plane) => plane.subarray(at, at + blockFrames)));
  return { gainDb: calibrator.gainDb, heardSeconds: calibrator.heardSeconds };
}

describe('Calibrator', () => {
  it.each([
    [-36, 30],
    [-45, 30],
    [-17.25, 11.25],
    [-6, 0],
    [30, -30],
  ])('gives a peak of %d dBFS in either channel %d dB', (db, gainDb) => {
    expect(hearing([tone(db - 9), tone(db)])).toEqual({ gainDb, heardSeconds: 1 });
  });

  it('does not count silence, faint noise or what is not a number', () => {
    expect(hearing([tone(-70).fill(NaN, 9, 99).fill(Infinity, 999, 1999)])).toEqual({
      gainDb: undefined,
      heardSeconds: 0,
    });
    expect(hearing([tone(-20, 3).fill(0, RATE / 2, 2 * RATE)]).heardSeconds).toBe(1.5);
  });

  it('leaves out a click of under 1 ms, wherever it falls', () => {
    for (const at of [0, 4790, 4800, 4811, 5000, RATE - 45])
      expect(hearing([tone(-24).fill(0.9, at, at + 45)]).gainDb).toBe(18);
  });

  it('counts a longer burst, and one that is under 20 dB over the rest', () => {
    expect(hearing([tone(-24).fill(1, 5000, 5100)]).gainDb).toBe(-6);
    expect(hearing([tone(-18).fill(1, 5000, 5001)]).gainDb).toBe(-6);
  });

  it('counts the sharp start of a hit, wherever it falls', () => {
    const hit = signal(0.2, (t) =>
      t === 0 ? 1 : 0.3 * Math.exp(-t / 0.02) * Math.sin(2 * Math.PI * 180 * t),
    );
    for (let at = 4780; at < 4820; at++) {
      const plane = tone(-50);
      plane.set(hit, at);
      expect(hearing([plane]).gainDb).toBe(-6);
    }
  });

  it('counts clicks that are all the sound there is', () => {
    const clicks = new Float32Array(RATE).map((_, i) => (i % 12000 === 100 ? gain(-16) : 0));
    expect(hearing([clicks]).gainDb).toBe(10);
  });

  it('hears the last frames, in blocks of any size', () => {
    const plane = signal(0.5625, (t) => t * t * Math.cos(2 * Math.PI * 3000 * (t + 1 / RATE))).fill(
      9,
      7000,
      7003,
    );
    const whole = hearing([plane]);
    expect(whole.gainDb).toBeCloseTo(-6 - 40 * Math.log10(0.5625), 1);
    for (const frames of [1, 37, 128, 4096]) expect(hearing([plane], frames)).toEqual(whole);
  });
});
