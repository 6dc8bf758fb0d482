import { HISTORY_FRAMES, type Track, type Workspace } from '../kernels/workspace.js';
import { PARAMETERS, type ParameterValues } from '../parameters/index.js';

/** The curve alone, with no filters and no time: the kernels that make the sound, on a list of points. */
export class StaticCurve {
  readonly input: Track;
  /** g, b and the y² term, for each point. */
  readonly drive: Track;
  readonly bias: Track;
  readonly warmth: Track;
  /** y / g */
  readonly output: Track;
  private readonly added: Track;

  constructor(private readonly workspace: Workspace) {
    [this.input, this.drive, this.bias, this.warmth, this.output, this.added] = Array.from(
      { length: 6 },
      () => workspace.track(HISTORY_FRAMES),
    );
  }

  process(style: ParameterValues['style'], points: number): void {
    const { kernels } = this.workspace;
    const out = this.output.address;
    const input = this.input.address;
    const drive = this.drive.address;
    const bias = this.bias.address;
    const warmth = this.warmth.address;
    if (style === 'soft') kernels.shape(out, input, drive, bias, warmth, 0, points);
    else if (style !== 'tube')
      kernels.shapeStyled(
        out,
        input,
        drive,
        bias,
        warmth,
        0,
        PARAMETERS.style.choices.indexOf(style),
        points,
      );
    else {
      kernels.shapeTube(out, input, drive, bias, warmth, 0, this.added.address, points);
      kernels.addTo(out, this.added.address, points);
    }
  }
}
