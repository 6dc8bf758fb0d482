import { useRef, type DOMAttributes } from 'react';
import { clamp } from '../../dsp/core/math.js';
import { PARAMETERS, type NumberId } from '../../dsp/parameters/index.js';
import { burstOf, setParameter } from '../store/edits.js';
import { useStore } from '../store/store.js';

const DRAG_PIXELS = 200;
const WHEEL_PIXELS = 5000;
/** Shift makes every gesture this much finer. */
const FINE = 0.1;
const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowUp: 0.01,
  ArrowRight: 0.01,
  ArrowDown: -0.01,
  ArrowLeft: -0.01,
  PageUp: 0.1,
  PageDown: -0.1,
  Home: -Infinity,
  End: Infinity,
};

/** Drag, wheel, keys and double-click. Enter or a digit calls `startTyping`. */
export function useKnobGestures(
  id: NumberId,
  startTyping: (text?: string) => void,
): DOMAttributes<HTMLElement> {
  const spec = PARAMETERS[id];
  const drag = useRef<{ y: number } | null>(null);
  // The position is kept unrounded, so that steps too small to change the value still add up.
  const travel = useRef({ position: 0, value: NaN });

  const move = (distance: number, isFine: boolean) => {
    const now = useStore.getState().parameters[id];
    const from = travel.current.value === now ? travel.current.position : spec.toPosition(now);
    const position = clamp(from + distance * (isFine ? FINE : 1), 0, 1);
    travel.current = { position, value: spec.fromPosition(position) };
    setParameter(id, travel.current.value, drag.current ?? burstOf(id));
  };

  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      drag.current = { y: event.clientY };
    },
    onPointerMove({ clientY, shiftKey }) {
      if (!drag.current || clientY === drag.current.y) return;
      move((drag.current.y - clientY) / DRAG_PIXELS, shiftKey);
      drag.current.y = clientY;
    },
    onLostPointerCapture: () => (drag.current = null),
    // Shift turns a vertical wheel into a horizontal one.
    onWheel: ({ deltaX, deltaY, shiftKey }) => move(-(deltaY || deltaX) / WHEEL_PIXELS, shiftKey),
    onDoubleClick: () => setParameter(id, spec.default),
    onKeyDown(event) {
      const { key } = event;
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (key in KEY_STEPS) move(KEY_STEPS[key], event.shiftKey);
      else if (key === 'Delete' || key === 'Backspace') setParameter(id, spec.default);
      else if (key === 'Enter') startTyping();
      else if (/^[\d.,+-]$/.test(key)) startTyping(key);
      else return;
      event.preventDefault();
    },
  };
}
