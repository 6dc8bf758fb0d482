import type { BrowserWindow } from 'electron';
import { HarmonicsProbe } from '../../dsp/probes/harmonics.js';
import type { EffectHandlers } from '../../ipc/effect/contract.js';
import type { EffectState } from '../../ipc/effect/state.js';
import { presetHandlers } from './presets.js';
import type { EffectStore, StateStore } from './store.js';

/** It keeps nothing between measurements, so all windows share one. */
let probe: HarmonicsProbe | undefined;
let calibrationRuns = 0;

/** The effect's commands, but for those that reach the running engine. */
export function effectHandlers<State extends EffectState>(
  window: BrowserWindow,
  store: StateStore<State> & EffectStore,
  { keepsUnknownPresetName = false } = {},
): Omit<EffectHandlers<State>, 'setParameters' | 'matchLevel' | 'resetMeters'> {
  return {
    getState: () => store.state,
    setWantsDetail: (wantsDetail) => store.set({ wantsDetail } as Partial<State>),
    setDisplay: (changes) => store.set({ display: { ...store.state.display, ...changes } } as Partial<State>),
    dismissNotice: (id) => store.dismiss((notice) => notice.id === id),
    // The test tone stands for the signal as it is after calibration.
    measureHarmonics: () =>
      (probe ??= new HarmonicsProbe()).measure({ ...store.state.parameters, calibration: 0 }),
    setCalibrating: (isOn) => store.set({ calibrationRun: isOn ? ++calibrationRuns : null }),
    ...presetHandlers(window, store, keepsUnknownPresetName),
  };
}
