import { GAINS } from '../../portable/profile';
import { Context } from '../core/context';
import { Glide, Slope } from '../core/glide';

/** One channel's makeup gain for each band, and its trim. With `ms`, the makeup gains are the side's or the middle's. */
export class ChannelGains {
  /** From the solver: the gains, whether the settings leave the sound as it is, and what the trim does not make up. */
  readonly solvedDb: Float64Array = new Float64Array(GAINS);
  isTransparent: boolean = false;
  shortfallDb: f64 = 0;
  /** For each gain: what the profile asks for, and how far the gain stands from that. */
  readonly wantedDb: Float64Array = new Float64Array(GAINS);
  readonly offsetsDb: Float64Array = new Float64Array(GAINS);
  /** The gains as factors: where they are going, and as they glide there. */
  readonly targets: Float64Array = new Float64Array(GAINS);
  readonly glides: Glide[] = [];

  constructor(context: Context) {
    for (let i = 0; i < GAINS; i++) this.glides.push(context.glide(Slope.ratio));
  }
}
