// The same bridge and mirror as the effect's, with the editor's part too.
import type { StoreApi, UseBoundStore } from 'zustand';
import type { EditorBridge } from '../../ipc/editor/contract.js';
import type { EditorState } from '../../ipc/editor/state.js';
import { bridge as effectBridge } from '../store/bridge.js';
import { useStore } from '../store/store.js';

export const bridge = effectBridge as EditorBridge;

export const useEditorStore = useStore as UseBoundStore<StoreApi<EditorState>>;
