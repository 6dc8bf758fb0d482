import { dbToGain } from '../../dsp/core/math.js';
import { Calibrator } from '../../dsp/meters/calibrator.js';
import type { CalibrationReading } from '../../ipc/frame.js';
import { pairAt, TAP_PLANE, type TapBlock } from './tap.js';

const LISTENING_SECONDS = 3;

/** One press of Calibrate. It listens until the input has had enough sound, and then keeps its result. */
export class CalibrationRun {
  private readonly input: Calibrator;
  private readonly key: Calibrator;
  private result: CalibrationReading['result'];

  constructor(
    readonly run: number,
    sampleRate: number,
  ) {
    this.input = new Calibrator(sampleRate);
    this.key = new Calibrator(sampleRate);
  }

  add({ planes, hasKey }: TapBlock, keyGainDb: number): void {
    if (this.result) return;
    this.input.add(pairAt(planes, TAP_PLANE.input));
    // The tap's key has the present key gain in it.
    const undo = dbToGain(-keyGainDb);
    if (hasKey) this.key.add(pairAt(planes, TAP_PLANE.key).map((plane) => plane.map((x) => x * undo)));
  }

  read(): CalibrationReading {
    const progress = Math.min(1, this.input.heardSeconds / LISTENING_SECONDS);
    if (progress === 1 && !this.result) {
      const keyGain = this.key.gainDb;
      this.result = { calibration: this.input.gainDb!, ...(keyGain !== undefined && { keyGain }) };
    }
    return { run: this.run, progress, result: this.result };
  }
}
