import { create } from 'zustand';
import type { AppState } from '../../ipc/state.js';
import { bridge } from './bridge.js';

/** A mirror of the main process's state. Nothing renders before `connectStore` has filled it. */
export const useStore = create<AppState>(() => ({}) as AppState);

export async function connectStore(): Promise<void> {
  bridge.on('state', (changes) => useStore.setState(changes));
  useStore.setState(await bridge.getState());
}
