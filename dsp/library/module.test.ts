import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { noiseSource } from '../core/math.js';
import { BYTES } from '../generated/engine.js';
import { Engine, PARAMETER_IDS } from '../index.js';

const module = new WebAssembly.Module(new Uint8Array(BYTES));

it('the engine module imports nothing', () => expect(WebAssembly.Module.imports(module)).toEqual([]));

it.each([
  [8000, 1],
  [48000, 2],
  [384000, 32],
])('at %d Hz with %d channels it takes any number, stays finite, and never grows', (rate, channels) => {
  const engine = new WebAssembly.Instance(module).exports;
  engine.create(rate, channels, channels);
  const { buffer } = engine.memory;
  const random = noiseSource(rate);
  const odd = (value) => [NaN, Infinity, -Infinity, 1e30][Math.floor(200 * Math.abs(random()))] ?? value;
  const planeAt = (address) => new Float32Array(buffer, address, 300);
  for (let block = 0; block < 150; block++) {
    engine.setParameter(Math.floor(Math.abs(random()) * (PARAMETER_IDS.length + 2)) - 1, odd(30 * random()));
    for (let c = 0; c < channels; c++)
      planeAt(engine.inputAddress(c)).forEach((_, i, plane) => (plane[i] = odd(random())));
    engine.process(Math.floor(300 * Math.abs(random())), 0, 1);
    expect(planeAt(engine.outputAddress(channels - 1)).every(Number.isFinite)).toBe(true);
  }
  expect(engine.memory.buffer).toBe(buffer);
});

it('the followers work with no WebAssembly', () => {
  const script = `
    const { Detector, EnvelopeFollower } = require('./dist/dsp.js');
    const [ones, envelope] = [new Float32Array(48000).fill(1), new Float32Array(48000)];
    new Detector({ sampleRate: 48000, channels: 1, mode: 'amplitude' }).process([ones], [envelope]);
    const alone = new EnvelopeFollower({ sampleRate: 48000, mode: 'amplitude' }).process(ones);
    console.log(JSON.stringify([typeof WebAssembly, envelope[4799], alone[4799]]));`;
  const result = JSON.parse(execFileSync(process.execPath, ['--jitless', '-e', script], { stdio: 'pipe' }));
  // One time constant of the default attack, 100 ms.
  expect(result).toEqual(['undefined', expect.closeTo(1 - 1 / Math.E, 5), expect.closeTo(1 - 1 / Math.E, 5)]);
});

it('starts with enough memory for stereo at 96 kHz, since growing it slows every typed array', () => {
  const engine = new WebAssembly.Instance(module).exports;
  const { buffer } = engine.memory;
  engine.create(96000, 2, 2);
  expect(engine.memory.buffer).toBe(buffer);
});

it('gives the same samples offline', () => {
  const [live, offline] = [false, true].map((offline) => {
    const planes = [1, 2].map((seed) => Float32Array.from({ length: 9600 }, noiseSource(seed)));
    new Engine({ sampleRate: 48000, parameters: { split: 'on' }, offline }).process(planes, planes);
    return planes;
  });
  expect(offline).toEqual(live);
});
