import { useLayoutEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { showDialog } from '../store/view.js';
import { IconButton } from './icon.js';

interface Props {
  title: string;
  wide?: boolean;
  onClose?: () => void;
  children: ReactNode;
}

/** A modal dialog. The browser traps the focus, closes it on Escape, and gives the focus back. */
export function Dialog({ title, wide, onClose = () => showDialog(null), children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current!;
    element.showModal();
    element.querySelector<HTMLElement>('[data-first-focus]')?.focus();
    return () => element.close();
  }, []);
  return (
    <dialog ref={dialog} className={wide ? 'wide' : undefined} aria-label={title} onCancel={onClose}>
      <div className="dialog-title">
        <h2>{title}</h2>
        <IconButton icon="close" label="Close" onClick={onClose} />
      </div>
      {children}
    </dialog>
  );
}
