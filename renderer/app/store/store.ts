import type { StoreApi, UseBoundStore } from 'zustand';
import type { AppState } from '../../../ipc/state.js';
import { useStore } from '../../store/store.js';

/** The same mirror as `useStore`, with the standalone app's part too. */
export const useAppStore = useStore as UseBoundStore<StoreApi<AppState>>;
