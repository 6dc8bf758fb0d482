import { CHUNK_FRAMES } from '../../portable/timing';
import { all, blend, mul } from './vector';

const CACHE_LINE_BYTES: usize = 64;

/** Zeroed memory on a cache line. Nothing is ever freed, and nothing is set aside after `create`. */
export function setAside(bytes: i32): usize {
  return (heap.alloc((bytes as usize) + CACHE_LINE_BYTES) + CACHE_LINE_BYTES - 1) & ~(CACHE_LINE_BYTES - 1);
}

/**
 * A chunk of one signal. The object is only the address of its first sample, so a delay is a smaller address and no copy.
 * Loops take four frames at a time, and may run up to three past the chunk's end.
 */
@unmanaged
export class Track {
  static create(frames: i32 = CHUNK_FRAMES, historyFrames: i32 = 0): Track {
    return changetype<Track>(setAside(4 * (historyFrames + frames))).from(historyFrames);
  }

  static of(samples: Float32Array): Track {
    return changetype<Track>(samples.dataStart);
  }

  get address(): usize {
    return changetype<usize>(this);
  }

  from(frame: i32): Track {
    return changetype<Track>(this.address + ((frame as usize) << 2));
  }

  delayed(frames: i32): Track {
    return this.from(-frames);
  }

  at(frame: i32): f32 {
    return load<f32>(this.from(frame).address);
  }

  set(frame: i32, sample: f32): void {
    store<f32>(this.from(frame).address, sample);
  }

  four(frame: i32): v128 {
    return v128.load(this.from(frame).address);
  }

  setFour(frame: i32, samples: v128): void {
    v128.store(this.from(frame).address, samples);
  }

  /** One frame in every lane. */
  allOf(frame: i32): v128 {
    return v128.load32_splat(this.from(frame).address);
  }

  two(frame: i32): v128 {
    return v128.load64_zero(this.from(frame).address);
  }

  /** Two frames of this track, and then two of another. */
  setTwoEach(other: Track, frame: i32, samples: v128): void {
    v128.store64_lane(this.from(frame).address, samples, 0);
    v128.store64_lane(other.from(frame).address, samples, 1);
  }

  /** One frame of this track and of another, as two doubles. */
  pair(other: Track, frame: i32): v128 {
    const both = v128.load32_lane(other.from(frame).address, v128.load32_zero(this.from(frame).address), 1);
    return f64x2.promote_low_f32x4(both);
  }

  setPair(other: Track, frame: i32, pair: v128): void {
    const floats = f32x4.demote_f64x2_zero(pair);
    v128.store32_lane(this.from(frame).address, floats, 0);
    v128.store32_lane(other.from(frame).address, floats, 1);
  }

  fill(sample: f32, frames: i32 = CHUNK_FRAMES): void {
    for (let i = 0; i < frames; i += 4) this.setFour(i, all(sample));
  }

  copy(source: Track, frames: i32): void {
    for (let i = 0; i < frames; i += 4) this.setFour(i, source.four(i));
  }

  multiply(gain: Track, frames: i32): void {
    for (let i = 0; i < frames; i += 4) this.setFour(i, mul(this.four(i), gain.four(i)));
  }

  crossfade(from: Track, to: Track, amount: Track, frames: i32): void {
    for (let i = 0; i < frames; i += 4) this.setFour(i, blend(from.four(i), to.four(i), amount.four(i)));
  }

  /** A fade that is 0 up to position 0, and 1 from `length` on. It returns the position after the chunk, at most `length`. */
  fillWithFade(position: i32, length: i32, frames: i32, step: i32 = 1): i32 {
    for (let i = 0; i < frames; i++) {
      position = min(length, position + step);
      this.set(i, (max(0, position) as f32) / (length as f32));
    }
    return position;
  }

  /** Raises each sample to the magnitude of the other track's. */
  raiseTo(other: Track, frames: i32): void {
    for (let i = 0; i < frames; i += 4) this.setFour(i, f32x4.pmax(this.four(i), f32x4.abs(other.four(i))));
  }

  /** Whether every sample is 0 in all the bits of `mask`. */
  hasNoBits(mask: i32, frames: i32): boolean {
    let i = 0;
    for (; i + 4 <= frames; i += 4)
      if (v128.any_true(v128.and(this.four(i), i32x4.splat(mask)))) return false;
    for (; i < frames; i++) if (reinterpret<i32>(this.at(i)) & mask) return false;
    return true;
  }

  /** The lowest sample, or `ceiling` if that is lower. */
  lowest(ceiling: f32, frames: i32): f32 {
    let lanes = all(ceiling);
    let i = 0;
    for (; i + 4 <= frames; i += 4) lanes = f32x4.pmin(lanes, this.four(i));
    for (; i < frames; i++) lanes = f32x4.pmin(lanes, this.allOf(i));
    lanes = f32x4.pmin(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
    return min(f32x4.extract_lane(lanes, 0), f32x4.extract_lane(lanes, 1));
  }

  /** Ends a chunk of a track that has a past. `historyFrames` is a multiple of 16. */
  keepHistory(historyFrames: i32, frames: i32): void {
    for (let i = -historyFrames; i < 0; i += 16) {
      const to = this.from(i);
      const from = to.from(frames);
      to.setFour(0, from.four(0));
      to.setFour(4, from.four(4));
      to.setFour(8, from.four(8));
      to.setFour(12, from.four(12));
    }
  }
}

/** A track for each channel. */
export type Bus = StaticArray<Track>;

export function createBus(channels: i32, frames: i32 = CHUNK_FRAMES, historyFrames: i32 = 0): Bus {
  const bus = new StaticArray<Track>(channels);
  for (let c = 0; c < channels; c++) bus[c] = Track.create(frames, historyFrames);
  return bus;
}

/** Whether every sample is 0 or −0. */
export function isSilent(bus: Bus, frames: i32): boolean {
  for (let c = 0; c < bus.length; c++) if (!bus[c].hasNoBits(0x7fffffff, frames)) return false;
  return true;
}

/** Recursive filters run two channels in one vector. An odd one out is paired with itself. */
export function partnerOf(bus: Bus, channel: i32): Track {
  return bus[min(channel + 1, bus.length - 1)];
}
