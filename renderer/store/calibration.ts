import type { EffectFrame } from '../../ipc/frame.js';
import { bridge } from './bridge.js';
import { setTogether } from './edits.js';
import { useStore } from './store.js';

/** Makes the edit once Calibrate has heard enough. Frames of a run that has ended may still be on their way. */
export function finishCalibration({ calibration }: EffectFrame): void {
  if (!calibration?.result || calibration.run !== useStore.getState().calibrationRun) return;
  useStore.setState({ calibrationRun: null });
  void bridge.setCalibrating(false);
  setTogether(calibration.result);
}
