import { create } from 'zustand';
import type { EffectState } from '../../ipc/effect/state.js';
import { bridge } from './bridge.js';

/** A mirror of the main process's state, typed as the effect's part. Nothing renders before `connectStore` has filled it. */
export const useStore = create<EffectState>(() => ({}) as EffectState);

export async function connectStore(): Promise<void> {
  bridge.on('state', (changes) => useStore.setState(changes));
  useStore.setState(await bridge.getState());
}
