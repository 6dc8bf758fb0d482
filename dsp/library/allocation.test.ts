import { expect, it } from 'vitest';
import { bytesAllocated } from '../../test/allocation.js';

const script = (parameters, extra = '') => `
  import { Engine } from './engine';
  const engine = new Engine({ sampleRate: 48000, parameters: ${JSON.stringify(parameters)} });
  const input = [0, 1].map(() => Float32Array.from({ length: 100 }, (_, i) => Math.sin(i)));
  const output = input.map((plane) => plane.slice());
  const report = new Float64Array(16);
  function step() { engine.process(input, output); engine.report(report); ${extra} }`;

// The smallest object takes 16 bytes, so one for each block would come to 320,000.
it.each([
  { wah: 100, envDrive: 6, envMix: 30, envGain: -50 },
  {},
  { style: 'tube', split: 'on', lowGain: 3, punch: 50, sustain: 50, limiter: 'on', ceiling: -12 },
  { style: 'fold', split: 'on', solo: 'mid', autoGainMode: 'fixed' },
  { autoGainMode: 'follow', link: 'off' },
  { autoGainMode: 'follow', split: 'on', style: 'fold' },
  { detector: 'true-rms', link: 'off', detectorHighpass: 90, focus: 'low', oversampling: 8, listen: 'delta' },
  { detector: 'peak', link: 'max', oversampling: 1, bypass: 'on', listen: 'detector' },
])('allocates nothing at %j', (parameters) => {
  expect(bytesAllocated(script(parameters), import.meta.dirname)).toBeLessThan(2000);
});

it('would notice an allocation', () => {
  expect(
    bytesAllocated(script({}, 'globalThis.kept = engine.snapshot();'), import.meta.dirname),
  ).toBeGreaterThan(320_000);
});

it.each([
  ['one knob', '{ drive: 0.5 }'],
  ['every parameter', '{ ...engine.parameters }'],
])('leaves under 100 bytes for a `set` of %s', (_, changes) => {
  const setup = `const changes = ${changes}; let calls = 0;`;
  const loop = script({}, 'changes.drive = (calls++ % 100) / 7; engine.set(changes);');
  expect(bytesAllocated(`${loop}\n${setup}`, import.meta.dirname) / 20_000).toBeLessThan(100);
});
