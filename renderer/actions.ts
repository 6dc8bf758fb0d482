// What the effect's shortcuts do.
import { EFFECT_ACTIONS, type EffectAction } from '../ipc/effect/actions.js';
import { hintWithKey, isTyping, mayPerform } from './keyboard.js';
import { copySlot, redo, setParameter, switchSlot, undo } from './store/edits.js';
import { stepPreset } from './store/presets.js';
import { useStore } from './store/store.js';
import { showDialog, toggleView } from './store/view.js';

export const EFFECT_PERFORMERS: Record<EffectAction, () => unknown> = {
  undo: () => (isTyping() ? document.execCommand('undo') : undo()),
  redo: () => (isTyping() ? document.execCommand('redo') : redo()),
  browsePresets: () => showDialog('presets'),
  savePreset: () => showDialog('save'),
  previousPreset: () => stepPreset(-1),
  nextPreset: () => stepPreset(1),
  switchSlot,
  copySlot,
  bypass: () => setParameter('bypass', useStore.getState().parameters.bypass === 'on' ? 'off' : 'on'),
  freeze: () => toggleView('isFrozen'),
  fillWindow: () => toggleView('isScopeFilling'),
};

export const perform = (action: EffectAction): void =>
  void (mayPerform(action) && EFFECT_PERFORMERS[action]());

let namesShortcuts = true;

/** For a window whose keys go to a host, where they would do something else. Call it before the first render. */
export const hideShortcuts = (): void => void (namesShortcuts = false);

export const withShortcut = (hint: string, action: EffectAction): string =>
  namesShortcuts ? hintWithKey(hint, EFFECT_ACTIONS[action].key) : hint;
