export const isTyping = (): boolean =>
  document.activeElement instanceof HTMLInputElement && document.activeElement.type === 'text';

export const isModalOpen = (): boolean => document.querySelector('dialog:modal') !== null;

/** Nothing acts behind a modal dialog. Undo and redo still work on the text in it. */
export const mayPerform = (action: string): boolean =>
  !isModalOpen() || (isTyping() && (action === 'undo' || action === 'redo'));

const IS_MAC = navigator.userAgent.includes('Macintosh');

/** A letter or a vowel sign of any script but Latin. */
const NOT_LATIN = /(?!\p{Script=Latin})[\p{L}\p{M}]/u;

/** A Latin layout, such as AZERTY, goes by its own letters. Any other goes by what a US keyboard has in that place. */
function characterOf({ key, code }: KeyboardEvent): string {
  if (!NOT_LATIN.test(key)) return key.toUpperCase();
  return code === 'Comma' ? ',' : code.replace(/^Key/, '');
}

/** The action among `actions` whose shortcut this is. */
export function actionFor<Action extends string>(
  event: KeyboardEvent,
  actions: Record<Action, { key: string }>,
): Action | undefined {
  if (!(IS_MAC ? event.metaKey : event.ctrlKey) || event.altKey) return undefined;
  const pressed = `${event.shiftKey ? 'Shift+' : ''}${characterOf(event)}`;
  // Zooming in and redo each have a second usual key.
  const key = event.key === '+' ? '=' : pressed === 'Y' ? 'Shift+Z' : pressed;
  return (Object.keys(actions) as Action[]).find((action) => actions[action].key === key);
}

/** A hint that ends in a shortcut. */
export const hintWithKey = (hint: string, key: string): string => `${hint} (${IS_MAC ? '⌘' : 'Ctrl+'}${key})`;
