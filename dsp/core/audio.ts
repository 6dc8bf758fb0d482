/** One array of samples for each channel, all of one length. Full scale is ±1. */
export type Planes = readonly Float32Array[];

export const MIN_SAMPLE_RATE = 8000;
export const MAX_SAMPLE_RATE = 384000;
export const MAX_CHANNELS = 32;

export const createPlanes = (channels: number, frames: number): Float32Array[] =>
  Array.from({ length: channels }, () => new Float32Array(frames));

/** Views of part of `planes`. It allocates, so it is not for the audio thread. */
export const slicePlanes = (planes: Planes, start: number, end?: number): Float32Array[] =>
  planes.map((plane) => plane.subarray(start, end));

/** Copies without `subarray`, which would allocate. */
export function copyFrames(
  from: Float32Array,
  fromOffset: number,
  to: Float32Array,
  toOffset: number,
  frames: number,
): void {
  if (frames === from.length) to.set(from, toOffset);
  else for (let i = 0; i < frames; i++) to[toOffset + i] = from[fromOffset + i];
}

export function checkSampleRate(sampleRate: number): void {
  if (typeof sampleRate !== 'number' || !(sampleRate >= MIN_SAMPLE_RATE && sampleRate <= MAX_SAMPLE_RATE)) {
    throw new RangeError(
      `sampleRate must be from ${MIN_SAMPLE_RATE} to ${MAX_SAMPLE_RATE} Hz, not ${String(sampleRate)}`,
    );
  }
}

export function checkChannels(name: string, channels: number): void {
  if (!Number.isInteger(channels) || channels < 1 || channels > MAX_CHANNELS) {
    throw new RangeError(`${name} must be a whole number from 1 to ${MAX_CHANNELS}, not ${channels}`);
  }
}

export function checkPlanes(name: string, planes: Planes, channels: number, frames: number): void {
  if (planes.length !== channels) {
    throw new RangeError(`${name} has ${planes.length} channels, but ${channels} were expected`);
  }
  for (let c = 0; c < channels; c++) {
    if (planes[c].length !== frames) {
      throw new RangeError(`${name}[${c}] has ${planes[c].length} frames, but the block has ${frames}`);
    }
  }
}

/** NaN and infinity count as silence. */
export const finiteOrZero = (sample: number): number => (Number.isFinite(sample) ? sample : 0);
