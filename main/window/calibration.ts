import type { EffectState } from '../../ipc/effect/state.js';
import type { EffectStore, StateStore } from './store.js';

/** Stops Calibrate when what `sourceOf` gives changes, so that it never measures a mixture of two sources. */
export function cancelCalibrationOn<State extends EffectState>(
  store: StateStore<State> & EffectStore,
  sourceOf: (state: State) => unknown,
): void {
  let last = JSON.stringify(sourceOf(store.state));
  store.on('change', () => {
    const source = JSON.stringify(sourceOf(store.state));
    if (source === last) return;
    last = source;
    if (store.state.calibrationRun !== null) store.set({ calibrationRun: null });
  });
}
