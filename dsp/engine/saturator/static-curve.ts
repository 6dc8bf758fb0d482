import { Style } from '../../generated/parameters';
import { CHUNK_FRAMES } from '../../portable/timing';
import { Track } from '../core/track';
import { add } from '../core/vector';
import { Curve, WARMTH_DEPTH } from './curve';

function unity(): Track {
  const track = Track.create();
  track.fill(1);
  return track;
}

/** The curve alone, with no filters and no time: the code that makes the sound, on a list of points. */
export class StaticCurve {
  readonly input: Track = Track.create();
  /** y / g */
  readonly output: Track = Track.create();
  private readonly added: Track = Track.create();
  private readonly curve: Curve = new Curve(
    Track.create(CHUNK_FRAMES, 4),
    Track.create(CHUNK_FRAMES, 4),
    Track.create(),
    unity(),
  );

  configure(style: Style, warmthPercent: f64): void {
    this.curve.style = style;
    this.curve.warmth.fill(((WARMTH_DEPTH * warmthPercent) / 100) as f32);
  }

  process(drive: f64, bias: f64, points: i32): void {
    const output = this.output;
    this.curve.drive.fill(drive as f32, points);
    this.curve.bias.fill(bias as f32, points);
    this.curve.process(output, this.added, this.input, points);
    if (this.curve.style === Style.tube)
      for (let i = 0; i < points; i += 4) output.setFour(i, add(output.four(i), this.added.four(i)));
  }
}
