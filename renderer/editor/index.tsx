// The root of the page that a plug-in shows in its host.
import { EFFECT_ACTIONS } from '../../ipc/effect/actions.js';
import { hideShortcuts, perform } from '../actions.js';
import { startPage } from '../start.js';
import '../styles/index.css';
import { listenToWindow } from '../window-events.js';
import './editor.css';
import { Editor } from './editor.js';
import { followHost } from './host.js';
import { shareKeyboard } from './keyboard-sharing.js';
import { useEditorStore } from './store.js';

function prepare(): void {
  if (useEditorStore.getState().isEmbedded) hideShortcuts();
  followHost();
}

void startPage(<Editor />, prepare).then(() => {
  listenToWindow({ actions: EFFECT_ACTIONS, perform });
  shareKeyboard();
});
