import { dbToGain } from '../core/math.js';
import { HISTORY_FRAMES, Workspace } from '../kernels/workspace.js';
import { PARAMETERS, type ParameterValues } from '../parameters/index.js';
import { WARMTH_DEPTH } from '../saturator/saturator.js';

const CURVE_POINTS = 97;

/** The saturator's curve for inputs from −1 to 1, computed by the kernel that makes the sound. */
export class TransferCurve {
  private readonly workspace = new Workspace(8192);
  private readonly tracks = Array.from({ length: 6 }, () => this.workspace.track(HISTORY_FRAMES));

  /** y, before the division by the drive. `bias` is b, and `warmth` is the parameter. */
  sample(
    driveDb: number,
    bias: number,
    warmth: number,
    style: ParameterValues['style'] = 'soft',
  ): Float32Array {
    const [output, input, added, ...controls] = this.tracks;
    const gain = dbToGain(driveDb);
    input.samples.set(Array.from({ length: CURVE_POINTS }, (_, i) => (2 * i) / (CURVE_POINTS - 1) - 1));
    [gain, bias, (WARMTH_DEPTH * warmth) / 100].forEach((value, i) => controls[i].samples.fill(value));
    const { kernels } = this.workspace;
    const args = [
      output.address,
      input.address,
      controls[0].address,
      controls[1].address,
      controls[2].address,
      0,
    ] as const;
    if (style === 'soft') kernels.shape(...args, CURVE_POINTS);
    else if (style !== 'tube')
      kernels.shapeStyled(...args, PARAMETERS.style.choices.indexOf(style), CURVE_POINTS);
    else {
      kernels.shapeTube(...args, added.address, CURVE_POINTS);
      kernels.addTo(output.address, added.address, CURVE_POINTS);
    }
    return output.samples.slice(0, CURVE_POINTS).map((value) => value * gain);
  }
}
