import { Crossover, Parameters } from '../../generated/parameters';
import { glideFrames, linearCrossoverLatency } from '../../portable/timing';
import { LongLine } from '../core/long-line';
import { Bus, createBus, Track } from '../core/track';

/** With the linear crossover, every signal is delayed as its bands are, whether Split is on or not. Otherwise nothing here runs. */
export class LookAhead {
  /** From `process`. */
  envelopes: Bus;
  private readonly delayedEnvelopes: Bus;
  private readonly lines: LongLine[] = [];
  private readonly fade: Track = Track.create();
  private readonly latencyFrames: i32;
  private readonly fadeFrames: i32;
  private isWanted: boolean = false;
  /** It rises to `fadeFrames`. Below 0 the lines are still filling. */
  private position: i32 = 0;

  constructor(sampleRate: f64, channels: i32, keyChannels: i32) {
    this.envelopes = this.delayedEnvelopes = createBus(channels);
    this.latencyFrames = linearCrossoverLatency(sampleRate);
    this.fadeFrames = glideFrames(sampleRate);
    for (let n = 0; n < 3 * channels + keyChannels; n++) this.lines.push(new LongLine(this.latencyFrames));
  }

  configure(p: Parameters): void {
    const isWanted = p.crossover === Crossover.linear;
    if (isWanted && !this.isWanted && this.position <= 0) this.position = -this.latencyFrames;
    this.isWanted = isWanted;
  }

  reset(): void {
    this.position = this.isWanted ? this.fadeFrames : 0;
    for (let n = 0; this.isWanted && n < this.lines.length; n++) this.lines[n].reset();
  }

  /** In place, but for the envelopes, which channels may share. */
  process(signal: Bus, untouched: Bus, key: Bus, envelopes: Bus, frames: i32): void {
    this.envelopes = envelopes;
    if (!this.isWanted && this.position <= 0) return;
    this.advanceFade(frames);
    const channels = signal.length;
    for (let c = 0; c < channels; c++) {
      this.delay(this.lines[c], signal[c], signal[c], frames);
      this.delay(this.lines[channels + c], untouched[c], untouched[c], frames);
      this.delay(this.lines[2 * channels + c], envelopes[c], this.delayedEnvelopes[c], frames);
    }
    for (let c = 0; c < key.length; c++) this.delay(this.lines[3 * channels + c], key[c], key[c], frames);
    this.envelopes = this.delayedEnvelopes;
  }

  private advanceFade(frames: i32): void {
    if (this.isWanted && this.position === this.fadeFrames) return this.fade.fill(1, frames);
    this.position = this.fade.fillWithFade(this.position, this.fadeFrames, frames, this.isWanted ? 1 : -1);
  }

  private delay(line: LongLine, from: Track, to: Track, frames: i32): void {
    line.now.copy(from, frames);
    to.crossfade(from, line.oldest, this.fade, frames);
    line.endChunk(frames);
  }
}
