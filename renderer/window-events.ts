// Shortcuts and dropped files, which belong to the whole window.
import { togglePlaying } from './panels/transport.js';
import { bridge } from './store/bridge.js';
import { useStore } from './store/store.js';
import { useView } from './store/view.js';

const isTyping = (target: EventTarget | null): boolean =>
  target instanceof HTMLInputElement && target.type === 'text';

/** With a file loaded Space is the transport, as in a DAW, wherever the focus is. Enter still presses a button. */
function onSpace(event: KeyboardEvent): void {
  if (event.key !== ' ' || isTyping(event.target) || useView.getState().dialog || !useStore.getState().file)
    return;
  event.preventDefault();
  if (event.type === 'keydown' && !event.repeat) togglePlaying();
}

function onDrop(event: DragEvent): void {
  event.preventDefault();
  useView.setState({ isDropping: false });
  const file = event.dataTransfer?.files[0];
  const path = file && bridge.pathOf(file);
  const isOnKeySlot = event.target instanceof Element && event.target.closest('.key-slot') !== null;
  if (path) void (isOnKeySlot ? bridge.openKeyFile({ path }) : bridge.openFile({ path }));
}

export function listenToWindow(): void {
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
