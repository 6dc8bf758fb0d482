// Shortcuts and hints, which belong to the whole window.
import { actionFor, isModalOpen, isTyping } from './keyboard.js';
import { showDialog, useView } from './store/view.js';

export interface Shortcuts<Action extends string> {
  actions: Record<Action, { key: string }>;
  perform: (action: Action) => void;
  /** Leaves a mode of the window's own on Escape, and says whether there was one. */
  leaveMode?: () => boolean;
}

function onShortcut<Action extends string>(
  event: KeyboardEvent,
  { actions, perform, leaveMode }: Shortcuts<Action>,
): void {
  const isEscape = event.key === 'Escape' && !isModalOpen();
  if (isEscape && !isTyping() && !useView.getState().dialog && !leaveMode?.())
    useView.setState({ isScopeFilling: false });
  // A modal dialog closes itself, and a docked one does not. An entry outside it takes Escape for its own.
  const isOutside = isTyping() && !document.activeElement?.closest('dialog');
  if (isEscape && !isOutside) showDialog(null);
  const action = actionFor(event, actions);
  if (!action) return;
  event.preventDefault();
  perform(action);
}

function showHint({ target }: Event): void {
  const hint = (target instanceof Element && target.closest<HTMLElement>('[data-hint]')?.dataset.hint) || '';
  if (hint !== useView.getState().hint) useView.setState({ hint });
}

export function listenToWindow<Action extends string>(shortcuts: Shortcuts<Action>): void {
  // It looks first, before a text field that Escape closes has gone.
  addEventListener('keydown', (event) => onShortcut(event, shortcuts), { capture: true });
  addEventListener('pointerover', showHint);
  addEventListener('focusin', showHint);
  document.documentElement.addEventListener('pointerleave', showHint);
}
