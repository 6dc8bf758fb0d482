import type { ReactElement, ReactNode } from 'react';

/** A strip of text, with any buttons that answer it. */
export function Message({
  tone,
  text,
  children,
}: {
  tone: 'info' | 'error';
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
