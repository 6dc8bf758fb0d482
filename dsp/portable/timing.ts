// Lengths of time that the engine and its callers agree on.

/** The most frames that a stage sees at once. It keeps the whole chain in the first-level cache. */
export const CHUNK_FRAMES: i32 = 128;

export function framesIn(ms: number, sampleRate: number): i32 {
  return Math.round((ms * sampleRate) / 1000) as i32;
}

/** How long a parameter takes to glide, and a switch to crossfade. */
export function glideFrames(sampleRate: number): i32 {
  return framesIn(20, sampleRate);
}

/** The pole of a one-pole smoother with this time constant. */
export function poleFor(ms: number, sampleRate: number): number {
  return Math.exp(-1000 / (ms * sampleRate));
}

/** The length of the filter of each doubling of the rate. Later ones guard a narrower band, so they can be short. */
export function halfBandLength(stage: i32): i32 {
  return stage === 0 ? 87 : stage === 1 ? 27 : 19;
}

/** The delay of the way up, in frames. The way down has the same. */
export function upsamplingFrames(doublings: i32): number {
  let frames = 0.0;
  for (let stage = 0; stage < doublings; stage++)
    frames += ((halfBandLength(stage) - 1) as number) / Math.pow(2, stage + 2);
  return frames;
}

/** The delay up and down again: 0, 43, 50, 52 and 53 frames from 1× to 16×. */
export function oversamplingLatency(doublings: i32): i32 {
  return Math.ceil(2 * upsamplingFrames(doublings)) as i32;
}

/** The limiter looks for peaks at 8×. At 4×, one near 20 kHz can still fall half a decibel between the samples. */
export const LIMITER_DOUBLINGS: i32 = 3;
export const LIMITER_ATTACK_MS = 2.0;
/** The gain is down this many frames before a peak, since a peak between samples is made by its neighbours. */
const LIMITER_GUARD_FRAMES: i32 = 3;

/** The way up to the true peaks, and the attack: 125 frames at 48 kHz. */
export function limiterLatency(sampleRate: number): i32 {
  return (
    oversamplingLatency(LIMITER_DOUBLINGS) / 2 +
    framesIn(LIMITER_ATTACK_MS, sampleRate) +
    LIMITER_GUARD_FRAMES
  );
}

/** How long the slowest filter takes to fall by 120 dB: the wah at 20 Hz with a Q of 12, from its resonant peak. */
export const TAIL_SECONDS = 3.2;

/** The linear crossover's upper filter is 2 to this power times shorter than its lower one. */
export const UPPER_FILTER_HALVINGS: i32 = 4;

/** The lower filter is 2 to this power frames long: as long as keeps both within 50 ms. It is 11 at 44.1 and 48 kHz. */
export function lowerFilterDoublings(sampleRate: number): i32 {
  return Math.floor(Math.log2((0.05 * sampleRate) / (1 + Math.pow(2, -UPPER_FILTER_HALVINGS)))) as i32;
}

/** 2174 frames at 44.1 and 48 kHz. */
export function linearCrossoverLatency(sampleRate: number): i32 {
  const frames: i32 = 1 << lowerFilterDoublings(sampleRate);
  return frames - 1 + (frames >> UPPER_FILTER_HALVINGS) - 1;
}

export function engineLatency(
  doublings: i32,
  hasLimiter: boolean,
  isLinear: boolean,
  sampleRate: number,
): i32 {
  return (
    oversamplingLatency(doublings) +
    (hasLimiter ? limiterLatency(sampleRate) : 0) +
    (isLinear ? linearCrossoverLatency(sampleRate) : 0)
  );
}
