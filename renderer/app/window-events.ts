// The keys and the dropped files that only the standalone app has.
import { create } from 'zustand';
import { isModalOpen, isTyping } from '../keyboard.js';
import { loadPreset } from '../store/edits.js';
import { useView } from '../store/view.js';
import { toggleLearning, useMidi } from './midi/midi.js';
import { togglePlaying } from './panels/transport.js';
import { bridge } from './store/bridge.js';
import { useAppStore } from './store/store.js';

/** Whether a file is being dragged over the window. */
export const useIsDropping = create(() => false);

/** Escape ends MIDI learn before it does anything else. */
export function leaveMidiLearn(): boolean {
  const { isLearning } = useMidi.getState();
  if (isLearning) toggleLearning();
  return isLearning;
}

/** With a file loaded Space is the transport, as in a DAW, wherever the focus is. Enter still presses a button. */
function onSpace(event: KeyboardEvent): void {
  if (event.key !== ' ' || isTyping() || isModalOpen()) return;
  if (useView.getState().dialog || !useAppStore.getState().file) return;
  event.preventDefault();
  if (event.type === 'keydown' && !event.repeat) togglePlaying();
}

function onDrop(event: DragEvent): void {
  event.preventDefault();
  useIsDropping.setState(false);
  if (isModalOpen()) return;
  const file = event.dataTransfer?.files[0];
  const path = file && bridge.pathOf(file);
  const isOnKeySlot = event.target instanceof Element && event.target.closest('.key-slot') !== null;
  if (path?.toLowerCase().endsWith('.json'))
    void bridge.importPreset({ path }).then((preset) => preset && loadPreset(preset));
  else if (path) void (isOnKeySlot ? bridge.openKeyFile({ path }) : bridge.openFile({ path }));
}

export function listenForSpaceAndDrops(): void {
  addEventListener('keydown', onSpace);
  addEventListener('keyup', onSpace);
  addEventListener('drop', onDrop);
  addEventListener('dragover', (event) => {
    event.preventDefault();
    useIsDropping.setState(!isModalOpen() && (event.dataTransfer?.types.includes('Files') ?? false));
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? useIsDropping.setState(false));
}
