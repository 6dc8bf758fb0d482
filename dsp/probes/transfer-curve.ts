import { dbToGain } from '../core/math.js';
import { MeterModule } from '../meters/meter-module.js';
import { PARAMETERS, type ParameterValues } from '../parameters/index.js';

const INPUTS = Float32Array.from({ length: 97 }, (_, i) => i / 48 - 1);

/** The saturator's curve for inputs from −1 to 1, computed by the code that makes the sound. */
export class TransferCurve {
  private readonly module = new MeterModule(1);

  /** y, before the division by the drive. `bias` is b, and `warmth` is the parameter. */
  sample(
    driveDb: number,
    bias: number,
    warmth: number,
    style: ParameterValues['style'] = 'soft',
  ): Float32Array {
    const [points] = this.module.inputs;
    const gain = dbToGain(driveDb);
    points.set(INPUTS);
    this.module.calls.applyCurve(PARAMETERS.style.choices.indexOf(style), gain, bias, warmth, INPUTS.length);
    return points.subarray(0, INPUTS.length).map((value) => value * gain);
  }
}
