import type { Planes } from '../core/audio.js';

/** The largest magnitude in a stretch of samples. NaN is passed over. */
export function peakOf(samples: Float32Array, start = 0, end = samples.length): number {
  let peak = 0;
  for (let i = start; i < end; i++) {
    const magnitude = Math.abs(samples[i]);
    if (magnitude > peak) peak = magnitude;
  }
  return peak;
}

export function peakOfAll(planes: Planes): number {
  let peak = 0;
  for (let c = 0; c < planes.length; c++) peak = Math.max(peak, peakOf(planes[c]));
  return peak;
}
