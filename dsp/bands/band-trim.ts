import { CHUNK_FRAMES } from '../core/audio.js';
import type { Context } from '../stage/context.js';
import type { Glide } from '../stage/glide.js';
import { dbToGain } from '../core/math.js';
import type { Floats, Track } from '../kernels/workspace.js';
import { SILENT_POWER, type AutoGain } from '../level/auto-gain.js';
import { KWeightedSums } from '../meters/k-weighted.js';

const BANDS = 3;
const MEMORY_SECONDS = 0.7;
const RISE_SECONDS = 0.05;
const MOST_GAIN = dbToGain(18);

/** With auto gain on, the bands' gains change the balance and not the loudness. This is the gain that sees to it. */
export class BandTrim {
  private readonly track: Track;
  private readonly line: Floats;
  private readonly enabled: Glide;
  private readonly sums: KWeightedSums[];
  /** K-weighted means: each band's square, then its product with the next, since bands overlap in phase. */
  private readonly heard = new Float64Array(2 * BANDS);
  private readonly recent = new Float64Array(2 * BANDS);
  /** `recent`, smoothed once more. It is steadier, and slower to notice a new sound. */
  private readonly settled = new Float64Array(2 * BANDS);
  private readonly forgetting: number;
  private readonly rising: number;
  private heardTicks = 0;
  private wasLearning = false;
  private position = 0;
  private gain = 1;

  /** It learns and holds when `leader` does. */
  constructor(
    private readonly context: Context,
    private readonly gains: readonly Glide[],
    private readonly leader: AutoGain,
  ) {
    const { workspace, sampleRate, channels } = context;
    [this.track] = context.tracks(1);
    this.line = workspace.floats(2);
    this.enabled = context.glide((p) => (p.autoGain === 'on' && p.split === 'on' ? 1 : 0));
    this.sums = Array.from({ length: channels }, () => new KWeightedSums(workspace, sampleRate));
    this.forgetting = CHUNK_FRAMES / (MEMORY_SECONDS * sampleRate);
    this.rising = CHUNK_FRAMES / (RISE_SECONDS * sampleRate);
  }

  /** Until it has heard something, it takes the music to be in the loudest band. */
  reset(position: number): void {
    for (const sums of this.sums) sums.reset();
    this.recent.fill(0);
    this.settled.fill(0);
    this.heardTicks = 0;
    this.position = position;
    this.jumpTo(1 / Math.max(...this.gains.map(({ value }) => value)));
  }

  /** Goes on from what another has learnt. */
  adopt(other: BandTrim): void {
    if (other.heardTicks === 0) return;
    this.recent.set(other.recent);
    this.settled.set(other.recent);
    this.heardTicks = Math.ceil(1 / this.forgetting);
    this.gain = MOST_GAIN;
    this.lowerFor(this.recent);
    this.jumpTo(this.gain);
  }

  /** Takes a channel's bands before their gains. */
  measure(channel: number, low: Track, mid: Track, high: Track, frames: number): void {
    this.sums[channel].add(low.address, mid.address, high.address, low.address, frames);
  }

  /** Changes `signal` in place. */
  process(signal: readonly Track[], frames: number): void {
    const { kernels } = this.context;
    kernels.makeupRamp(this.track.address, this.line.address, this.enabled.address, this.position, frames);
    for (let c = 0; c < signal.length; c++)
      kernels.multiply(signal[c].address, signal[c].address, this.track.address, frames);
    this.position += frames;
  }

  tick(): void {
    this.listen();
    const from = this.gain;
    if (this.recent[0] + this.recent[1] + this.recent[2] > 0) {
      this.gain = Math.min(MOST_GAIN, from * (1 + this.rising));
      this.lowerFor(this.recent);
      this.lowerFor(this.settled);
    }
    this.line.values[0] = from;
    this.line.values[1] = (this.gain - from) / CHUNK_FRAMES;
    this.position = 0;
  }

  private listen(): void {
    const { sums, heard, recent, settled } = this;
    const { isLearning, isHeld } = this.leader;
    if (isLearning && !this.wasLearning) this.heardTicks = 0;
    this.wasLearning = isLearning;
    heard.fill(0);
    for (let c = 0; c < sums.length; c++) {
      for (let band = 0; band < BANDS; band++) {
        heard[band] += sums[c].weighted[band];
        heard[BANDS + band] += sums[c].crossed[band];
      }
      sums[c].restart();
    }
    if (isHeld || heard[0] + heard[1] + heard[2] < SILENT_POWER * CHUNK_FRAMES) return;
    if (this.heardTicks < 2 ** 30 - 1) this.heardTicks++;
    // At first, and while a fixed gain is learnt, it is a plain mean of all that has been heard.
    const step = Math.max(isLearning ? 0 : this.forgetting, 1 / this.heardTicks);
    for (let i = 0; i < heard.length; i++) {
      recent[i] += step * (heard[i] - recent[i]);
      settled[i] += (step === this.forgetting ? step : 1) * (recent[i] - settled[i]);
    }
  }

  /** Lowers the gain, if need be, to the one that is right for music with these means. */
  private lowerFor(means: Float64Array): void {
    let plain = 0;
    let gained = 0;
    for (let band = 0; band < BANDS; band++) {
      const own = this.gains[band].value;
      const next = this.gains[(band + 1) % BANDS].value;
      plain += means[band] + 2 * means[BANDS + band];
      gained += own * (own * means[band] + 2 * next * means[BANDS + band]);
    }
    if (plain > 0 && gained > 0) this.gain = Math.min(this.gain, Math.sqrt(plain / gained));
  }

  private jumpTo(gain: number): void {
    this.line.values[0] = this.gain = gain;
    this.line.values[1] = 0;
  }
}
