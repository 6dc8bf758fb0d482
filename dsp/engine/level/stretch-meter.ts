import { ClickFinder } from '../../portable/click-finder';
import { addCell, Cell, MIN_POWER } from '../../portable/profile';
import { CHUNK_FRAMES } from '../../portable/timing';
import { Glide } from '../core/glide';
import { dbToGain } from '../core/math';
import { Bus, partnerOf, Track } from '../core/track';
import { KWeightedSums, KWeighting } from '../meters/k-weighting';
import { encode } from '../saturator/mid-side';
import { ChannelLevel } from './channel-level';

export const STRETCH_SECONDS = 0.01;
/** Over +18 dBFS is a fault, and does not count as sound. */
const MAX_POWER = 64.0;

export enum Stretch {
  unfinished,
  silence,
  fault,
  click,
  sound,
}

/** Measures the signal before and after the bands, in stretches of about 10 ms that end on a tick. */
export class StretchMeter {
  /** The length of the stretch that has just ended. */
  seconds: f64 = 0;
  calibrationDb: f64 = 0;
  private frames: i32 = 0;
  private readonly usualFrames: i32;
  private readonly clicks: ClickFinder;
  /** For each pair of channels: two inputs, then two outputs. */
  private readonly sums: KWeightedSums[] = [];
  private readonly encoded: Bus = new StaticArray<Track>(2);
  private readonly half: Track = Track.create();

  constructor(
    private readonly sampleRate: f64,
    private readonly channels: i32,
    private readonly levels: ChannelLevel[],
    private readonly inputGain: Glide,
    private readonly keyGain: Glide,
  ) {
    const chunks = max(1, Math.ceil((STRETCH_SECONDS * sampleRate) / CHUNK_FRAMES - 0.5) as i32);
    this.usualFrames = chunks * CHUNK_FRAMES;
    this.clicks = new ClickFinder(sampleRate, (2 * chunks + 1) * CHUNK_FRAMES);
    for (let c = 0; c < channels; c += 2) this.sums.push(new KWeightedSums(new KWeighting(sampleRate)));
    for (let c = channels; c < levels.length; c++) this.encoded[c - channels] = levels[c].input;
    this.half.fill(0.5);
  }

  /** Forgets the present stretch, and all that still rings in the filters. */
  reset(): void {
    for (let c = 0; c < this.levels.length; c++) this.levels[c].analyser.reset();
    for (let pair = 0; pair < this.sums.length; pair++) this.sums[pair].reset();
    this.restart();
  }

  /** Starts the next stretch, with the filters running on. */
  restart(): void {
    for (let pair = 0; pair < this.sums.length; pair++) this.sums[pair].restart();
    this.clicks.restart();
    this.frames = 0;
  }

  addInput(input: Bus, envelopes: Bus, frames: i32): void {
    const magnitudes = Track.of(this.clicks.magnitudes);
    magnitudes.fill(0, frames);
    for (let c = 0; c < input.length; c++) {
      this.levels[c].input.copy(input[c], frames);
      magnitudes.raiseTo(input[c], frames);
    }
    if (this.channels === 2) encode(input, this.encoded, this.half, frames);
    for (let c = 0; c < this.levels.length; c++)
      this.levels[c].analyser.process(this.levels[c].input, envelopes[c % this.channels], frames);
    this.clicks.add(frames);
  }

  addOutput(sum: Bus, frames: i32): void {
    const levels = this.levels;
    for (let c = 0; c < sum.length; c += 2)
      this.sums[c >> 1].add(
        levels[c].input,
        levels[min(c + 1, sum.length - 1)].input,
        sum[c],
        partnerOf(sum, c),
        frames,
      );
    this.frames += frames;
  }

  /** Silence, once the filters have died. */
  skip(frames: i32): void {
    this.clicks.skip(frames);
    this.frames += frames;
  }

  /** Unless the stretch is unfinished, the caller then restarts or resets the meter. */
  tick(): Stretch {
    if (this.frames + CHUNK_FRAMES / 2 < STRETCH_SECONDS * this.sampleRate) return Stretch.unfinished;
    // The very start of a hit looks like a click too, so such a stretch runs on to show what follows.
    const hasClick = this.clicks.hasClick;
    if (hasClick && this.frames < 2 * this.usualFrames) return Stretch.unfinished;
    this.seconds = (this.frames as f64) / this.sampleRate;
    let power = 0.0;
    for (let c = 0; c < this.levels.length; c++) {
      this.levels[c].analyser.finish(this.frames, this.inputGain.value, this.keyGain.value);
      power = max(power, this.levels[c].analyser.cell[Cell.energy] / this.seconds);
    }
    if (!(power * dbToGain(2 * this.calibrationDb) > MIN_POWER)) return Stretch.silence;
    return power >= MAX_POWER ? Stretch.fault : hasClick ? Stretch.click : Stretch.sound;
  }

  /** Adds the stretch that has just ended to each channel's recent sound. */
  keep(): void {
    for (let c = 0; c < this.levels.length; c++) {
      const level = this.levels[c];
      if (level.analyser.cell[Cell.energy] > 1e-14)
        addCell(level.recent, level.analyser.cell, this.calibrationDb);
      if (c >= this.channels) continue;
      level.recentInput += this.sums[c >> 1].weighted.at(c & 1);
      level.recentOutput += this.sums[c >> 1].weighted.at(2 + (c & 1));
    }
  }
}
