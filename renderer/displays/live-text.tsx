import { useRef, type ReactElement } from 'react';
import { useAnimation } from './animation.js';

/** Faster than this, digits are a blur. */
const REFRESH_SECONDS = 0.1;

/** Text that follows the engine, written straight to the DOM. */
export function LiveText({ read, name }: { read: () => string; name?: string }): ReactElement {
  const span = useRef<HTMLSpanElement>(null);
  const age = useRef(Infinity);
  useAnimation((elapsedSeconds) => {
    age.current += elapsedSeconds;
    if (age.current < REFRESH_SECONDS || !span.current) return;
    age.current = 0;
    const text = read();
    if (span.current.textContent !== text) span.current.textContent = text;
  });
  return <span ref={span} className="live-text" data-field={name} />;
}
