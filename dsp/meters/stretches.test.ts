import { expect, it } from 'vitest';
import { noiseSource } from '../core/math.js';
import { Stretches } from './stretches.js';

it.each([1, 97, 9000])('gives each 10 ms its peak and its kind, in blocks of %d', (blockFrames) => {
  const STRETCH_FRAMES = 440;
  const planes = [1, 2].map((seed) => Float32Array.from({ length: 30 * STRETCH_FRAMES }, noiseSource(seed)));
  for (const plane of planes) plane.fill(0, 20 * STRETCH_FRAMES);
  planes[0][5 * STRETCH_FRAMES] = NaN;
  planes[1][10 * STRETCH_FRAMES + 200] = -100;
  const told = [];
  const tell = (kind, peak) => told.push([kind, peak]);
  const stretches = new Stretches(44100, 0.001, tell);
  for (let at = 0; at < planes[0].length; at += blockFrames)
    stretches.add(planes.map((plane) => plane.subarray(at, at + blockFrames)));
  stretches.judgeRest(tell);

  const samplesIn = (n) =>
    planes.flatMap((plane) => [...plane.subarray(n * STRETCH_FRAMES, (n + 1) * STRETCH_FRAMES)]);
  const kindOf = (n) =>
    ({ 9: 'nearClick', 10: 'click', 11: 'nearClick' })[n] ?? (n < 20 ? 'sound' : 'silence');
  expect(told).toEqual(
    Array.from({ length: 30 }, (_, n) => [kindOf(n), Math.max(...samplesIn(n).map((x) => Math.abs(x || 0)))]),
  );
});
