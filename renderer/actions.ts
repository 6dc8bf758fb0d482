// What the menu's items and their shortcuts do.
import { ACTIONS, type Action } from '../ipc/actions.js';
import { toggleLearning } from './app/midi/midi.js';
import { stepZoom } from './app/panels/zoom-picker.js';
import { bridge } from './store/bridge.js';
import { copySlot, redo, setParameter, stepPreset, switchSlot, undo } from './store/edits.js';
import { useStore } from './store/store.js';
import { showDialog, toggleView } from './store/view.js';

export const isTyping = (): boolean =>
  document.activeElement instanceof HTMLInputElement && document.activeElement.type === 'text';

const EFFECTS: Record<Action, () => unknown> = {
  open: () => bridge.openFile({}),
  exportAudio: () => bridge.exportFile('audio'),
  exportEnvelope: () => bridge.exportFile('envelope'),
  record: () => bridge.setRecording(!useStore.getState().recording),
  audioSettings: () => showDialog('audio'),
  undo: () => (isTyping() ? document.execCommand('undo') : undo()),
  redo: () => (isTyping() ? document.execCommand('redo') : redo()),
  browsePresets: () => showDialog('presets'),
  savePreset: () => showDialog('save'),
  previousPreset: () => stepPreset(-1),
  nextPreset: () => stepPreset(1),
  switchSlot,
  copySlot,
  bypass: () => setParameter('bypass', useStore.getState().parameters.bypass === 'on' ? 'off' : 'on'),
  mute: () => bridge.setMuted(!useStore.getState().muted),
  midiLearn: toggleLearning,
  freeze: () => toggleView('isFrozen'),
  fillWindow: () => toggleView('isScopeFilling'),
  compact: () => {
    showDialog(null);
    return bridge.setDisplay({ isCompact: !useStore.getState().display.isCompact });
  },
  zoomIn: () => stepZoom(1),
  zoomOut: () => stepZoom(-1),
  zoomReset: () => bridge.setDisplay({ zoomPercent: 100 }),
};

export const perform = (action: Action): void => void EFFECTS[action]();

const IS_MAC = navigator.userAgent.includes('Macintosh');

/** A letter or a vowel sign of any script but Latin. */
const NOT_LATIN = /(?!\p{Script=Latin})[\p{L}\p{M}]/u;

/** A Latin layout, such as AZERTY, goes by its own letters. Any other goes by what a US keyboard has in that place. */
function characterOf({ key, code }: KeyboardEvent): string {
  if (!NOT_LATIN.test(key)) return key.toUpperCase();
  return code === 'Comma' ? ',' : code.replace(/^Key/, '');
}

export function actionFor(event: KeyboardEvent): Action | undefined {
  if (!(IS_MAC ? event.metaKey : event.ctrlKey) || event.altKey) return undefined;
  const key = `${event.shiftKey ? 'Shift+' : ''}${characterOf(event)}`;
  if (event.key === '+') return 'zoomIn';
  return key === 'Y'
    ? 'redo'
    : (Object.keys(ACTIONS) as Action[]).find((action) => ACTIONS[action].key === key);
}

/** A hint that ends in the action's shortcut. */
export const withShortcut = (hint: string, action: Action): string =>
  `${hint} (${IS_MAC ? '⌘' : 'Ctrl+'}${ACTIONS[action].key})`;
