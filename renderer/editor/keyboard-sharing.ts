// The host keeps the keyboard, so that its shortcuts work. An embedded page takes it only for a field, a dialog or a menu.
import { isTyping } from '../keyboard.js';
import { useView } from '../store/view.js';
import { bridge, useEditorStore } from './store.js';

/** No event says that a menu has closed with no choice made. */
const MENU_POLL_MS = 100;
/** An older Chromium can do neither. Its menus open by themselves, and hold the keyboard until they lose the focus. */
const CAN_OPEN_MENUS = 'showPicker' in HTMLSelectElement.prototype && CSS.supports('selector(:open)');

let openMenu: HTMLSelectElement | null = null;
/** From the host's taking the keyboard back until the next click, even an open dialog does not ask for it. */
let hasYielded = false;

const update = (): Promise<void> =>
  bridge.holdKeyboard(!hasYielded && (isTyping() || useView.getState().dialog !== null || openMenu !== null));

/** The focus is nowhere while it moves from one field to the next. */
const updateSoon = (): void => void setTimeout(() => void update());

function forgetMenu(menu: EventTarget | null): void {
  if (menu === openMenu) openMenu = null;
  updateSoon();
}

/** A native menu closes at once if the keyboard comes after it has opened. */
async function onMouseDown(event: MouseEvent): Promise<void> {
  const menu = event.target;
  hasYielded = false;
  if (!(menu instanceof HTMLSelectElement) || event.button !== 0 || menu === openMenu) return updateSoon();
  openMenu = menu;
  if (!CAN_OPEN_MENUS) return update();
  event.preventDefault();
  menu.focus();
  await update();
  const poll = setInterval(() => {
    if (menu.matches(':open')) return;
    clearInterval(poll);
    forgetMenu(menu);
  }, MENU_POLL_MS);
  if (menu.isConnected) menu.showPicker();
}

function yieldKeyboard(): void {
  hasYielded = true;
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

/** Space starts and stops the host, wherever the focus is. Enter still presses a button. */
function onSpace(event: KeyboardEvent): void {
  if (event.key !== ' ' || isTyping()) return;
  event.preventDefault();
  if (event.type === 'keydown' && !event.repeat) void bridge.passSpace();
}

export function shareKeyboard(): void {
  addEventListener('keydown', onSpace);
  addEventListener('keyup', onSpace);
  if (!useEditorStore.getState().isEmbedded) return;
  addEventListener('mousedown', (event) => void onMouseDown(event), { capture: true });
  addEventListener('focusin', () => {
    if (isTyping()) hasYielded = false;
    updateSoon();
  });
  addEventListener('focusout', ({ target }) => forgetMenu(target));
  addEventListener('change', ({ target }) => forgetMenu(target));
  // A field that is removed from the page sends no `focusout`. Only a key or a click removes one.
  addEventListener('keydown', updateSoon);
  addEventListener('click', updateSoon);
  useView.subscribe((view, last) => view.dialog !== last.dialog && updateSoon());
  bridge.on('blur', yieldKeyboard);
}
