import { useLayoutEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { showDialog } from '../store/view.js';
import { IconButton } from './icon.js';

interface Props {
  title: string;
  onClose?: () => void;
  children: ReactNode;
}

/** Audio and Presets are docked among the displays, so that meters and knobs stay at hand. The others are modal. */
export function Dialog({ title, onClose = () => showDialog(null), children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current!;
    if (element.closest('.displays')) element.show();
    else element.showModal();
    element.querySelector<HTMLElement>('[data-first-focus]')?.focus();
    return () => element.close();
  }, []);
  return (
    <dialog ref={dialog} aria-label={title} onCancel={onClose}>
      <div className="dialog-title">
        <h2>{title}</h2>
        <IconButton icon="close" label="Close" onClick={onClose} />
      </div>
      {children}
    </dialog>
  );
}
