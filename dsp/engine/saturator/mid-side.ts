import { Parameters, Stereo } from '../../generated/parameters';
import { Context } from '../core/context';
import { Glide } from '../core/glide';
import { Bus, createBus, Track } from '../core/track';
import { add, all, div, mul, mulAdd, sub } from '../core/vector';

/** The side comes first. The way from left and right is then a rotation, which can be undone at every point of a glide. */
export const SIDE = 0;
export const MIDDLE = 1;

export function isMidSide(p: Parameters, channels: i32): boolean {
  return channels === 2 && p.stereo === Stereo.ms;
}

/** (L − R) / 2 and (L + R) / 2 where `turn` is ½. Where it is 0, left and right stay as they are. */
export function encode(input: Bus, output: Bus, turn: Track, frames: i32): void {
  for (let i = 0; i < frames; i += 4) {
    const left = input[0].four(i);
    const right = input[1].four(i);
    const b = turn.four(i);
    const a = sub(all(1), b);
    output[SIDE].setFour(i, sub(mul(a, left), mul(b, right)));
    output[MIDDLE].setFour(i, mulAdd(b, left, mul(a, right)));
  }
}

/** Takes a band's signal to the middle and the side, and its change back to left and right. */
export class MidSide {
  private readonly turn: Glide;
  private readonly encoded: Bus;

  constructor(context: Context) {
    this.turn = context.glide();
    this.encoded = createBus(context.channels);
  }

  get isOff(): boolean {
    return this.turn.isOff;
  }

  configure(p: Parameters): void {
    this.turn.setTarget(isMidSide(p, this.encoded.length) ? 0.5 : 0);
  }

  /** The result lasts until the next call. */
  encode(input: Bus, frames: i32): Bus {
    encode(input, this.encoded, this.turn.track, frames);
    return this.encoded;
  }

  /** In place. Where the loss is 0, the signal stays the same bit for bit. */
  subtractDecoded(signal: Bus, loss: Bus, frames: i32): void {
    for (let i = 0; i < frames; i += 4) {
      const b = this.turn.track.four(i);
      const a = sub(all(1), b);
      const scale = div(all(1), mulAdd(a, a, mul(b, b)));
      const side = mul(loss[SIDE].four(i), scale);
      const middle = mul(loss[MIDDLE].four(i), scale);
      // Adding 0 turns a −0 into +0.
      signal[0].setFour(i, sub(signal[0].four(i), add(mulAdd(a, side, mul(b, middle)), all(0))));
      signal[1].setFour(i, sub(signal[1].four(i), add(sub(mul(a, middle), mul(b, side)), all(0))));
    }
  }
}
