import { useLayoutEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { showDialog } from '../store/view.js';
import { IconButton } from './icon.js';

/** A modal dialog. The browser traps the focus, closes it on Escape, and gives the focus back. */
export function Dialog({
  title,
  wide,
  children,
}: {
  title: string;
  wide?: boolean;
  children: ReactNode;
}): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current!;
    element.showModal();
    element.querySelector<HTMLElement>('[data-first-focus]')?.focus();
    return () => element.close();
  }, []);
  return (
    <dialog
      ref={dialog}
      className={wide ? 'wide' : undefined}
      aria-label={title}
      onCancel={() => showDialog(null)}
    >
      <div className="dialog-title">
        <h2>{title}</h2>
        <IconButton icon="close" label="Close" onClick={() => showDialog(null)} />
      </div>
      {children}
    </dialog>
  );
}
