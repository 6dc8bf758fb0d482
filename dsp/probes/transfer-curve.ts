import { dbToGain } from '../core/math.js';
import { Workspace } from '../kernels/workspace.js';
import type { ParameterValues } from '../parameters/index.js';
import { WARMTH_DEPTH } from '../saturator/saturator.js';
import { StaticCurve } from '../saturator/static-curve.js';

const CURVE_POINTS = 97;

/** The saturator's curve for inputs from −1 to 1, computed by the kernel that makes the sound. */
export class TransferCurve {
  private readonly curve = new StaticCurve(new Workspace(8192));

  /** y, before the division by the drive. `bias` is b, and `warmth` is the parameter. */
  sample(
    driveDb: number,
    bias: number,
    warmth: number,
    style: ParameterValues['style'] = 'soft',
  ): Float32Array {
    const { curve } = this;
    const gain = dbToGain(driveDb);
    curve.input.samples.set(Array.from({ length: CURVE_POINTS }, (_, i) => (2 * i) / (CURVE_POINTS - 1) - 1));
    curve.drive.samples.fill(gain);
    curve.bias.samples.fill(bias);
    curve.warmth.samples.fill((WARMTH_DEPTH * warmth) / 100);
    curve.process(style, CURVE_POINTS);
    return curve.output.samples.slice(0, CURVE_POINTS).map((value) => value * gain);
  }
}
