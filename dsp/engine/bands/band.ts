import { Parameters } from '../../generated/parameters';
import { Context } from '../core/context';
import { Glide } from '../core/glide';
import { Bus, Track } from '../core/track';
import { all, blend, clamp, mul, mulAdd, sub } from '../core/vector';
import { Modulation } from '../modulation/modulation';
import { isMidSide, MidSide, SIDE } from '../saturator/mid-side';
import { Saturator } from '../saturator/saturator';
import { Tone } from '../saturator/tone';
import { Designs } from '../saturator/voicing';

/** A saturator with its own drive, tone, makeup gain and mix. With `split` off, the middle one has the whole signal. */
export class Band {
  readonly modulation: Modulation;
  readonly saturator: Saturator;
  private readonly midSide: MidSide;
  private readonly tone: Tone;
  private readonly mix: Glide;
  private readonly sideMix: Glide;
  private readonly bandMix: Glide;
  private readonly envMix: Glide;
  private readonly wetShare: Track = Track.create();

  /** `makeups` is auto gain's, for each channel. */
  constructor(
    context: Context,
    designs: Designs,
    private readonly makeups: Bus,
  ) {
    const modulation = new Modulation(context);
    this.modulation = modulation;
    this.saturator = new Saturator(context, designs, modulation);
    this.midSide = new MidSide(context);
    this.tone = new Tone(context);
    this.mix = context.glide();
    this.sideMix = context.glide();
    this.bandMix = context.glide();
    this.envMix = context.glide();
  }

  configure(p: Parameters, bandDriveDb: f64, bandMixPercent: f64): void {
    this.modulation.configure(p, bandDriveDb);
    this.saturator.configure(p);
    this.midSide.configure(p);
    this.tone.configure(p);
    this.mix.setTarget(p.mix / 100);
    this.sideMix.setTarget(isMidSide(p, this.makeups.length) ? p.sideMix / 100 : 1);
    this.bandMix.setTarget(bandMixPercent / 100);
    this.envMix.setTarget(p.envMix / 100);
  }

  reset(p: Parameters): void {
    this.modulation.reset();
    this.saturator.reset(p);
    this.tone.reset();
  }

  tick(p: Parameters): void {
    this.saturator.tick(p);
    if (!this.tone.isOff) this.tone.tick();
  }

  /** Its modulation must have been processed. `input` is delay lines. */
  process(input: Bus, outputs: Bus, frames: i32): void {
    let wets = this.saturator.process(
      this.midSide.isOff ? input : this.midSide.encode(input, frames),
      frames,
    );
    if (!this.tone.isOff) wets = this.tone.process(wets, frames);
    if (this.midSide.isOff) this.mixChannels(input, wets, outputs, frames);
    else this.mixMidSide(input, wets, outputs, frames);
  }

  private mixChannels(input: Bus, wets: Bus, outputs: Bus, frames: i32): void {
    for (let c = 0; c < input.length; c++) {
      const share = this.hasPlainMix ? this.mix.track : this.wetShareOf(c, frames);
      const dry = this.saturator.aligned(input[c], frames);
      const wet = wets[c];
      const makeup = this.makeups[c];
      const output = outputs[c];
      if (this.isPartlyWet)
        for (let i = 0; i < frames; i += 4) {
          const x = dry.four(i);
          output.setFour(i, mulAdd(sub(mul(wet.four(i), makeup.four(i)), x), share.four(i), x));
        }
      else
        for (let i = 0; i < frames; i += 4)
          output.setFour(i, blend(dry.four(i), mul(wet.four(i), makeup.four(i)), share.four(i)));
    }
  }

  /** Only what the saturation changes is decoded, so that the dry signal stays exact. */
  private mixMidSide(input: Bus, wets: Bus, outputs: Bus, frames: i32): void {
    for (let c = 0; c < 2; c++) outputs[c].copy(this.saturator.aligned(input[c], frames), frames);
    const losses = this.midSide.encode(outputs, frames);
    for (let c = 0; c < 2; c++) {
      const share = this.hasPlainMix ? this.mix.track : this.wetShareOf(c, frames);
      const loss = losses[c];
      const wet = wets[c];
      const makeup = this.makeups[c];
      for (let i = 0; i < frames; i += 4)
        loss.setFour(i, mul(sub(loss.four(i), mul(wet.four(i), makeup.four(i))), share.four(i)));
    }
    losses[SIDE].multiply(this.sideMix.track, frames);
    this.midSide.subtractDecoded(outputs, losses, frames);
  }

  private get hasPlainMix(): boolean {
    return this.envMix.isOff && this.bandMix.isUnity;
  }

  /** Whether the mix rests between its ends, where `blend` need not take care to be bit-exact. */
  private get isPartlyWet(): boolean {
    const mix = this.mix.track.at(0);
    return this.hasPlainMix && !this.mix.isMoving && mix > 0 && mix < 1;
  }

  private wetShareOf(channel: i32, frames: i32): Track {
    const amount = this.saturator.aligned(this.modulation.amount[channel], frames);
    for (let i = 0; i < frames; i += 4) {
      const mix = clamp(
        mulAdd(this.envMix.track.four(i), amount.four(i), this.mix.track.four(i)),
        all(0),
        all(1),
      );
      this.wetShare.setFour(i, mul(mix, this.bandMix.track.four(i)));
    }
    return this.wetShare;
  }
}
