import type { ReactElement, ReactNode } from 'react';
import type { Notice } from '../../ipc/effect/state.js';

/** A strip of text, with any buttons that answer it. */
export function Message({
  tone,
  text,
  children,
}: {
  tone: Notice['tone'];
  text: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <div className={`message message-${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <p>{text}</p>
      {children}
    </div>
  );
}
