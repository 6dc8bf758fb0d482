// The bridge between two simulated devices, whose threads wake late at random.
import { describe, expect, it } from 'vitest';
import { noiseSource } from '../../../../dsp/core/math.js';
import { bytesAllocated } from '../../../../test/allocation.js';
import { between, db } from '../../../../test/signals.js';
import { clicksIn, judgeTone } from '../../../../test/tone.js';
import { factsOf } from '../../portaudio/host-apis.js';
import { planCaptureBuffer } from './capture-buffer.js';
import { ClockBridge } from './clock-bridge.js';

/**
 * `signal` is of the input's own time. At each of the `stalls` the input loses `stallSeconds` for good, and at each of the `outputStalls` the output does. Its blocks come late by `inputDelays`, in turn,
 * and `burstBlocks` at a time. A read that polls sees them at the next multiple of `pollSeconds`.
 */
function play({
  ppm = 0,
  rates = [48000, 48000],
  blocks = [256, 256],
  seconds = 9,
  hz = 1000,
  signal = (t) => 0.5 * Math.sin(2 * Math.PI * hz * t),
  stalls = [],
  outputStalls = [],
  stallSeconds = 0.05,
  jitter = 1e-4,
  inputDelays = [0],
  burstBlocks = 1,
  burstFrames = burstBlocks * blocks[0],
  pollSeconds = 1e-9,
}) {
  const [input, output] = [0, 1].map((side) => ({
    sampleRate: rates[side],
    blockFrames: blocks[side],
    burstFrames,
  }));
  const bridge = new ClockBridge({ input, output, channels: 1, usedChannels: [0], spareBlocks: 1 });
  const random = noiseSource(7);
  // Mostly under 0.1 ms, and now and then 3 ms.
  const lateness = () => jitter * Math.abs(random()) + 3e-3 * random() ** 40;
  const roundUp = (x, step) => Math.ceil(x / step) * step;
  const capturedAt = (frames) =>
    roundUp(roundUp(frames, burstBlocks * blocks[0]) / (rates[0] * (1 + ppm / 1e6)), pollSeconds) +
    inputDelays[(frames / blocks[0]) % inputDelays.length] +
    stallSeconds * stalls.filter((at) => frames / rates[0] > at).length;
  const heard = new Float32Array(Math.floor((seconds * rates[1]) / blocks[1]) * blocks[1]);
  let [captured, arrival, breaks] = [0, capturedAt(blocks[0]), 0];
  for (let at = 0; at < heard.length; at += blocks[1]) {
    const lostSeconds = stallSeconds * outputStalls.filter((second) => at / rates[1] > second).length;
    const now = 0.0017 + at / rates[1] + lostSeconds + lateness();
    for (; arrival <= now; arrival = capturedAt((captured += blocks[0]) + blocks[0]) + lateness()) {
      const block = Float32Array.from({ length: blocks[0] }, (_, i) => signal((captured + i) / rates[0]));
      bridge.write({ header: Float64Array.of(arrival, 0), planes: [block] });
    }
    if (!bridge.read(heard.subarray(at, at + blocks[1]), Float64Array.of(now))) breaks++;
  }
  const from = (start) => between(heard, start, undefined, rates[1]);
  return { heard, from, breaks, driftPpm: bridge.control.driftPpm, delaySeconds: bridge.delaySeconds };
}

describe('two clocks', () => {
  it.each([
    ...[-1000, -400, -120, 40, 250, 1000].map((ppm) => ({ ppm })),
    { ppm: 1000, blocks: [1024, 64] },
    { ppm: -1000, blocks: [64, 1024] },
    { ppm: 700, rates: [44100, 48000] },
    { ppm: -700, rates: [48000, 44100] },
    { ppm: 0, rates: [16000, 96000] },
  ])('give a pure tone from 4 s on, and no click: %j', (clocks) => {
    const { from, breaks, driftPpm } = play({ ...clocks, seconds: 14 });
    const rate = clocks.rates?.[1] ?? 48000;
    expect([breaks, clicksIn(from(0.5), 1000, rate)]).toEqual([0, []]);
    expect(judgeTone(from(4), 1000, rate).residualDb).toBeLessThan(-85);
    expect(Math.abs(driftPpm - clocks.ppm)).toBeLessThan(20);
  });

  it.each([
    [48000, 48000],
    [44100, 48000],
    [48000, 44100],
    [96000, 48000],
  ])('are flat to 20 kHz, from %d to %d Hz', (...rates) => {
    for (const hz of [20, 10000, 20000]) {
      const { amplitude } = judgeTone(
        play({ ppm: 300, rates, hz, seconds: 4.5 }).from(4),
        hz * 1.0003,
        rates[1],
      );
      expect(Math.abs(db(amplitude / 0.5))).toBeLessThan(0.1);
    }
  });

  it.each([-1000, 1000])('stay pure in long blocks on a busy machine, at %d ppm', (ppm) => {
    const { from, breaks } = play({ ppm, blocks: [2048, 2048], jitter: 6e-4, seconds: 20 });
    expect(breaks).toBe(0);
    expect(judgeTone(from(4), 1000, 48000).residualDb).toBeLessThan(-85);
  });

  it('bear blocks that come most of their length late, from an input at a lower rate', () => {
    const inputDelays = [0, 0.2, 0, 0.1];
    const { from, breaks } = play({ rates: [16000, 48000], blocks: [4096, 4096], inputDelays, seconds: 20 });
    expect([breaks, clicksIn(from(2), 1000, 48000)]).toEqual([0, []]);
  });

  it.each([1, 2, 3, 4].flatMap((burstBlocks) => [-200, 200].map((ppm) => ({ burstBlocks, ppm }))))(
    'bear an input that comes in bursts: %j',
    (clocks) => {
      const { from, breaks } = play({ ...clocks, seconds: 30 });
      expect([breaks, clicksIn(from(0.5), 1000, 48000)]).toEqual([0, []]);
    },
  );

  it.each([64, 128, 256, 1024])(
    "bear Core Audio's bursts and its polling, in blocks of %d",
    (blockFrames) => {
      const side = { sampleRate: 48000, blockFrames };
      const { bufferFrames, burstFrames } = planCaptureBuffer(
        side,
        blockFrames,
        factsOf('Core Audio').blocking,
      );
      const { from, breaks } = play({
        ppm: -200,
        blocks: [blockFrames, blockFrames],
        burstBlocks: Math.ceil(bufferFrames / blockFrames),
        burstFrames,
        pollSeconds: 0.005,
        seconds: 30,
      });
      expect([breaks, clicksIn(from(0.5), 1000, 48000)]).toEqual([0, []]);
    },
  );

  it('stay bit-exact while there is no drift', () => {
    const sample = (n) => Math.fround(0.5 * Math.sin(n * n));
    const { heard, delaySeconds, driftPpm } = play({
      signal: (t) => sample(Math.round(48000 * t)),
      seconds: 60,
    });
    const planned = Math.round(48000 * (delaySeconds - 0.0017));
    const lags = [-3, -2, -1, 0, 1, 2, 3].map((slip) => planned + slip);
    expect(lags.some((lag) => heard.every((x, i) => i < 24000 || x === sample(i - lag)))).toBe(true);
    expect(driftPpm).toBe(0);
  });

  it.each([-1000, 3, 1000])('hold the delay for 5 minutes at %d ppm', (ppm) => {
    const { heard, breaks, delaySeconds } = play({
      ppm,
      rates: [8000, 8000],
      blocks: [48, 48],
      seconds: 300,
      signal: (t) => t % 2,
    });
    expect(breaks).toBe(0);
    for (const at of [11, 151, 299])
      expect(
        Math.abs(at + 0.0017 - (at - 1 + heard[8000 * at]) / (1 + ppm / 1e6) - delaySeconds),
      ).toBeLessThan(0.002);
  });

  it('report one break when a device loses time, and do not take it for drift', () => {
    const { from, breaks, driftPpm } = play({ ppm: 200, stalls: [6], seconds: 12 });
    expect(breaks).toBe(1);
    expect(clicksIn(from(7), 1000, 48000)).toEqual([]);
    expect(Math.abs(driftPpm - 200)).toBeLessThan(20);
  });

  it.each([
    ['the input', { stalls: [4] }, 1],
    ['the output', { outputStalls: [4] }, 1],
    ['both at once, twice', { stalls: [4, 6], outputStalls: [4, 6] }, 2],
  ])('report a period that is skipped with no xrun, by %s', (_, skips, count) =>
    expect(play({ ppm: 200, stallSeconds: 256 / 48000, ...skips }).breaks).toBe(count),
  );

  it('find the drift through a dropout every second', () => {
    const stalls = Array.from({ length: 12 }, (_, second) => second + 0.5);
    expect(Math.abs(play({ ppm: 600, stalls, seconds: 12 }).driftPpm - 600)).toBeLessThan(100);
  });

  it('allocate nothing for a block', () => {
    const script = `
      import { ClockBridge } from './clock-bridge';
      const side = { sampleRate: 48000, blockFrames: 32, burstFrames: 32 };
      const bridge = new ClockBridge({ input: side, output: side, channels: 2, usedChannels: [0, 1], spareBlocks: 1 });
      const [slot, block, now] = [{ header: new Float64Array(2), planes: [new Float32Array(64)] }, new Float32Array(64), new Float64Array(1)];
      const step = () => {
        for (now[0] += 32 / 48000; slot.header[0] < now[0]; bridge.write(slot)) slot.header[0] += 32 / 48010;
        bridge.read(block, now);
      };`;
    // The smallest object has 12 bytes. Eight readings a second leave a few numbers, until V8 has compiled them too.
    expect(bytesAllocated(script, import.meta.dirname) / 20000).toBeLessThan(4);
  });
});
