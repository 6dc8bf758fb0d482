import { useEffect, useRef, type ReactElement } from 'react';
import { useAnimation } from './animation.js';

/** Text that follows the engine, written straight to the DOM. */
export function LiveText({ read, name }: { read: () => string; name?: string }): ReactElement {
  const span = useRef<HTMLSpanElement>(null);
  const write = () => {
    const text = read();
    const node = span.current?.firstChild;
    if (!node) span.current?.append(text);
    else if (node.nodeValue !== text) node.nodeValue = text;
  };
  useEffect(write);
  useAnimation(write, 'text');
  return <span ref={span} className="live-text" data-field={name} />;
}
