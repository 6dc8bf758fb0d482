import { useState, type ReactElement, type ReactNode } from 'react';
import { IconButton } from './icon.js';
import { Message } from './message.js';

/** Once dismissed, it stays away until its cause has gone and come again. */
export function Advice({ text, children }: { text: string; children: ReactNode }): ReactElement | null {
  const [isDismissed, setDismissed] = useState(false);
  if (isDismissed) return null;
  return (
    <Message tone="warning" text={text}>
      {children}
      <IconButton icon="close" label="Dismiss" onClick={() => setDismissed(true)} />
    </Message>
  );
}
