import { CHUNK_FRAMES } from '../core/audio.js';
import type { Context } from '../core/context.js';
import type { Glide } from '../core/glide.js';
import { dbToGain } from '../core/math.js';
import type { Track } from '../kernels/workspace.js';
import type { AutoGain } from '../level/auto-gain.js';

const GAIN_IDS = ['lowGain', 'midGain', 'highGain'] as const;
const SETTLING_SECONDS = 0.5;

/** With auto gain on, the bands' gains change the balance and not the loudness. This is the gain that sees to it. */
export class BandTrim {
  private readonly track: Track;
  private readonly line: Float32Array;
  private readonly enabled: Glide;
  private readonly gains: Glide[];
  /** Each band's part of the music's K-weighted power. */
  private readonly shares = new Float64Array(GAIN_IDS.length);
  private readonly settling: number;
  private heardTicks = 0;
  private position = 0;
  private gain = 1;

  constructor(
    private readonly context: Context,
    private readonly autoGains: readonly AutoGain[],
  ) {
    [this.track] = context.tracks(1);
    this.line = context.workspace.floats(2);
    this.enabled = context.glide((p) => (p.autoGain === 'on' && p.split === 'on' ? 1 : 0));
    this.gains = GAIN_IDS.map((id) => context.glide((p) => dbToGain(p[id]), 'ratio'));
    this.settling = 1 - Math.exp(-CHUNK_FRAMES / (SETTLING_SECONDS * context.sampleRate));
  }

  /** It takes what the bands know at once, or else counts them as equals. */
  restart(position: number): void {
    this.shares.fill(1 / GAIN_IDS.length);
    this.heardTicks = 0;
    this.tick();
    this.tick();
    this.position = position;
  }

  /** Changes `signal` in place. */
  process(signal: readonly Track[], frames: number): void {
    const { kernels } = this.context;
    kernels.makeupRamp(this.track.address, this.line.byteOffset, this.enabled.address, this.position, frames);
    for (let c = 0; c < signal.length; c++)
      kernels.multiply(signal[c].address, signal[c].address, this.track.address, frames);
    this.position += frames;
  }

  tick(): void {
    const { autoGains, shares } = this;
    const total = autoGains[0].dryEnergy + autoGains[1].dryEnergy + autoGains[2].dryEnergy;
    if (total > 0 && this.heardTicks * this.settling < 1) this.heardTicks++;
    // At first it is a plain mean of all that has been heard.
    const step = total > 0 ? Math.max(this.settling, 1 / this.heardTicks) : 0;
    let power = 0;
    for (let band = 0; band < shares.length; band++) {
      if (total > 0) shares[band] += step * (autoGains[band].dryEnergy / total - shares[band]);
      power += shares[band] * this.gains[band].value ** 2;
    }
    const from = this.gain;
    this.gain = 1 / Math.sqrt(power);
    this.line[0] = from;
    this.line[1] = (this.gain - from) / CHUNK_FRAMES;
    this.position = 0;
  }
}
