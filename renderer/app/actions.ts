// What the standalone app's menu items and their shortcuts do.
import { ACTIONS, type Action } from '../../ipc/actions.js';
import { EFFECT_PERFORMERS } from '../actions.js';
import { hintWithKey, mayPerform } from '../keyboard.js';
import { showDialog } from '../store/view.js';
import { toggleLearning } from './midi/midi.js';
import { stepZoom } from './panels/zoom-picker.js';
import { bridge } from './store/bridge.js';
import { useAppStore } from './store/store.js';

const PERFORMERS: Record<Action, () => unknown> = {
  ...EFFECT_PERFORMERS,
  open: () => bridge.openFile({}),
  exportAudio: () => bridge.exportFile('audio'),
  exportEnvelope: () => bridge.exportFile('envelope'),
  record: () => bridge.setRecording(!useAppStore.getState().recording),
  audioSettings: () => showDialog('audio'),
  mute: () => bridge.setMuted(!useAppStore.getState().muted),
  midiLearn: toggleLearning,
  compact: () => {
    showDialog(null);
    return bridge.setDisplay({ isCompact: !useAppStore.getState().display.isCompact });
  },
  zoomIn: () => stepZoom(1),
  zoomOut: () => stepZoom(-1),
  zoomReset: () => bridge.setDisplay({ zoomPercent: 100 }),
};

export const perform = (action: Action): void => void (mayPerform(action) && PERFORMERS[action]());

export const withShortcut = (hint: string, action: Action): string => hintWithKey(hint, ACTIONS[action].key);
