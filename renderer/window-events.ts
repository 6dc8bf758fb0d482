// Shortcuts, hints and dropped files, which belong to the whole window.
import { actionFor, isTyping, perform } from './actions.js';
import { toggleLearning, useMidi } from './app/midi/midi.js';
import { togglePlaying } from './app/panels/transport.js';
import { bridge } from './store/bridge.js';
import { loadPreset } from './store/edits.js';
import { useStore } from './store/store.js';
import { showDialog, useView } from './store/view.js';

function onShortcut(event: KeyboardEvent): void {
  if (event.key === 'Escape' && !isTyping() && !useView.getState().dialog) {
    if (useMidi.getState().isLearning) toggleLearning();
    else useView.setState({ isScopeFilling: false });
  }
  // A modal dialog closes itself, and a docked one does not. An entry outside it takes Escape for its own.
  const isOutside = isTyping() && !document.activeElement?.closest('dialog');
  if (event.key === 'Escape' && !isOutside && !document.querySelector(':modal')) showDialog(null);
  const action = actionFor(event);
  if (!action) return;
  event.preventDefault();
  perform(action);
}

function showHint({ target }: Event): void {
  const hint = (target instanceof Element && target.closest<HTMLElement>('[data-hint]')?.dataset.hint) || '';
  if (hint !== useView.getState().hint) useView.setState({ hint });
}

/** With a file loaded Space is the transport, as in a DAW, wherever the focus is. Enter still presses a button. */
function onSpace(event: KeyboardEvent): void {
  if (event.key !== ' ' || isTyping() || useView.getState().dialog || !useStore.getState().file) return;
  event.preventDefault();
  if (event.type === 'keydown' && !event.repeat) togglePlaying();
}

function onDrop(event: DragEvent): void {
  event.preventDefault();
  useView.setState({ isDropping: false });
  const file = event.dataTransfer?.files[0];
  const path = file && bridge.pathOf(file);
  const isOnKeySlot = event.target instanceof Element && event.target.closest('.key-slot') !== null;
  if (path?.toLowerCase().endsWith('.json'))
    void bridge.importPreset({ path }).then((preset) => preset && loadPreset(preset));
  else if (path) void (isOnKeySlot ? bridge.openKeyFile({ path }) : bridge.openFile({ path }));
}

export function listenToWindow(): void {
  // It looks first, before a text field that Escape closes has gone.
  addEventListener('keydown', onShortcut, { capture: true });
  addEventListener('pointerover', showHint);
  addEventListener('focusin', showHint);
  addEventListener('keydown', onSpace);
  addEventListener('keyup', onSpace);
  addEventListener('drop', onDrop);
  addEventListener('dragover', (event) => {
    event.preventDefault();
    useView.setState({ isDropping: event.dataTransfer?.types.includes('Files') ?? false });
  });
  addEventListener(
    'dragleave',
    ({ relatedTarget }) => relatedTarget ?? useView.setState({ isDropping: false }),
  );
}
