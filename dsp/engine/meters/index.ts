// The meter module: the engine's filters, for the library's meters. One instance is one meter. Call `create` first, and once.
import { Style } from '../../generated/parameters';
import { CHUNK_FRAMES } from '../../portable/timing';
import { finite } from '../core/safe-range';
import { Bus, createBus, Track } from '../core/track';
import { all } from '../core/vector';
import { Oversampler } from '../oversampling/oversampler';
import { planFor } from '../oversampling/plan';
import { StaticCurve } from '../saturator/static-curve';
import { KWeightedSums, KWeighting } from './k-weighting';

const BLOCK_FRAMES = 32 * CHUNK_FRAMES;

let block = changetype<Bus>(0);
const oversamplers: Oversampler[] = [];
/** One for each four channels. */
const sums: KWeightedSums[] = [];
let phases = 1;
/** For each channel, the sum of its K-weighted squares and then of its plain ones. */
let powers = changetype<Float64Array>(0);
let peaks = all(0);
const curve = new StaticCurve();

/** True peaks are found at 2 to the power of `doublings` times the rate. */
export function create(sampleRate: f64, channels: i32, doublings: i32): void {
  block = createBus(channels, BLOCK_FRAMES);
  powers = new Float64Array(2 * channels);
  phases = 1 << doublings;
  for (let c = 0; c < channels; c++) oversamplers.push(new Oversampler(planFor(doublings)));
  for (let c = 0; c < channels; c += 4) sums.push(new KWeightedSums(new KWeighting(sampleRate)));
}

export function maxBlockFrames(): i32 {
  return BLOCK_FRAMES;
}

export function inputAddress(channel: i32): usize {
  return block[channel].address;
}

export function powersAddress(): usize {
  return powers.dataStart;
}

/** NaN and infinity count as silence. */
function sanitize(frames: i32): void {
  for (let c = 0; c < block.length; c++) {
    const track = block[c];
    for (let i = 0; i < frames; i += 4) track.setFour(i, finite(track.four(i)));
  }
}

function raisePeak(track: Track, frames: i32): void {
  let largest = peaks;
  let i = 0;
  for (; i + 4 <= frames; i += 4) largest = f32x4.pmax(largest, f32x4.abs(track.four(i)));
  for (; i < frames; i++) largest = f32x4.pmax(largest, all(abs(track.at(i))));
  peaks = largest;
}

/** The largest magnitude since `clearPeak`. */
export function peak(): f32 {
  const low = max(f32x4.extract_lane(peaks, 0), f32x4.extract_lane(peaks, 1));
  return max(low, max(f32x4.extract_lane(peaks, 2), f32x4.extract_lane(peaks, 3)));
}

export function clearPeak(): void {
  peaks = all(0);
}

function lane(channel: i32, offset: i32): Track {
  return block[min(channel, block.length - 1)].from(offset);
}

/** Sets the powers to those of the block, and raises the peak to that of its samples. */
export function measurePower(frames: i32): void {
  sanitize(frames);
  powers.fill(0);
  for (let c = 0; c < block.length; c++) raisePeak(block[c], frames);
  for (let at = 0; at < frames; at += CHUNK_FRAMES) {
    for (let first = 0; first < block.length; first += 4) {
      const group = sums[first >> 2];
      group.add(
        lane(first, at),
        lane(first + 1, at),
        lane(first + 2, at),
        lane(first + 3, at),
        min(CHUNK_FRAMES, frames - at),
      );
      let total: f32 = 0;
      for (let c = first; c < min(first + 4, block.length); c++) {
        powers[2 * c] += group.weighted.at(c - first);
        powers[2 * c + 1] += group.plain.at(c - first);
        total += group.weighted.at(c - first);
      }
      // Samples near the largest float overflow the filters, which would then never recover.
      if (isFinite(total)) group.restart();
      else group.reset();
    }
  }
}

/** Replaces the first inputs of the first channel with the peak of each of its pieces. The first piece may be shorter. */
export function findPiecePeaks(frames: i32, firstPieceFrames: i32, pieceFrames: i32): void {
  sanitize(frames);
  for (let piece = 0, start = 0; start < frames; piece++) {
    const end = min(frames, firstPieceFrames + piece * pieceFrames);
    clearPeak();
    raisePeak(block[0].from(start), end - start);
    block[0].set(piece, peak());
    start = end;
  }
}

/** Raises the peak to that of the oversampled block. */
export function measureTruePeak(frames: i32): void {
  sanitize(frames);
  for (let c = 0; c < block.length; c++) {
    for (let at = 0; at < frames; at += CHUNK_FRAMES) {
      const length = min(CHUNK_FRAMES, frames - at);
      oversamplers[c].upsample(block[c].from(at), length);
      for (let phase = 0; phase < phases; phase++) raisePeak(oversamplers[c].upsampled(phase), length);
      oversamplers[c].endChunk(length);
    }
  }
}

/** Replaces up to 128 inputs of the first channel with what the saturator's curve makes of them, as y / g. */
export function applyCurve(style: Style, drive: f64, bias: f64, warmthPercent: f64, points: i32): void {
  curve.input.copy(block[0], points);
  curve.configure(style, warmthPercent);
  curve.process(drive, bias, points);
  block[0].copy(curve.output, points);
}
