import { useRef, type ReactElement } from 'react';
import { bridge } from './store.js';

/** Some hosts give a plug-in's window no edge to drag. */
export function ResizeGrip(): ReactElement {
  /** From the pointer to the page's corner. */
  const offset = useRef<{ x: number; y: number } | null>(null);
  /** Chromium repeats the last move whenever the page is laid out again. */
  const lastAsked = useRef('');
  return (
    <svg
      className="resize-grip"
      viewBox="0 0 16 16"
      aria-hidden
      data-hint="Drag to resize the window."
      onPointerDown={({ button, clientX, clientY, currentTarget, pointerId }) => {
        if (button !== 0) return;
        currentTarget.setPointerCapture(pointerId);
        lastAsked.current = `${innerWidth} ${innerHeight}`;
        offset.current = { x: innerWidth - clientX, y: innerHeight - clientY };
      }}
      onPointerMove={({ clientX, clientY }) => {
        if (!offset.current) return;
        const [width, height] = [clientX + offset.current.x, clientY + offset.current.y].map((length) =>
          Math.max(0, Math.round(length)),
        );
        if (lastAsked.current === `${width} ${height}`) return;
        lastAsked.current = `${width} ${height}`;
        void bridge.askForSize({ width, height });
      }}
      onLostPointerCapture={() => (offset.current = null)}
    >
      <path d="M13 4l-9 9M13 8l-5 5M13 12l-1 1" />
    </svg>
  );
}
