import { Calibrator } from '../../../dsp/index.js';
import type { Blocks } from './blocks.js';

export type CalibratedId = 'calibration' | 'keyGain';
/** A gain is left out if there was no sound to set it by. */
export type Calibration = Partial<Record<CalibratedId, number>>;

/** The gains that put the peak of a whole source, and of its key, at −6 dBFS. */
export async function calibrationOf(
  blocks: Blocks,
  sampleRate: number,
  ids: readonly CalibratedId[],
): Promise<Calibration> {
  const calibrators = ids.map((id) => ({ id, calibrator: new Calibrator(sampleRate) }));
  for await (const { audio, key = [] } of blocks)
    for (const { id, calibrator } of calibrators) calibrator.add(id === 'keyGain' ? key : audio);
  const calibration: Calibration = {};
  for (const { id, calibrator } of calibrators)
    if (calibrator.gainDb !== undefined) calibration[id] = calibrator.gainDb;
  return calibration;
}
