import { useRef, type DOMAttributes } from 'react';
import { clamp } from '../../dsp/core/math.js';
import { PARAMETERS, type NumberId } from '../../dsp/parameters/index.js';
import { continueEdit, nudgeParameter, setParameter } from '../store/edits.js';
import { useStore } from '../store/store.js';
import { useEditDrag } from './edit-drag.js';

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
  // The position is kept unrounded, so that steps too small to change the value still add up.
  const travel = useRef({ position: 0, value: NaN });

  const turn = (distance: number, isFine: boolean) => {
    const now = useStore.getState().parameters[id];
    const from = travel.current.value === now ? travel.current.position : spec.toPosition(now);
    const position = clamp(from + distance * (isFine ? FINE : 1), 0, 1);
    travel.current = { position, value: spec.fromPosition(position) };
    return travel.current.value;
  };
  const nudge = (distance: number, isFine: boolean) => nudgeParameter(id, turn(distance, isFine));
  const drag = useEditDrag(
    id,
    ({ clientY }) => ({ y: clientY }),
    ({ clientY, shiftKey }, grip) => {
      if (clientY !== grip.y) continueEdit(id, turn((grip.y - clientY) / DRAG_PIXELS, shiftKey));
      grip.y = clientY;
    },
  );

  return {
    ...drag,
    // Shift turns a vertical wheel into a horizontal one.
    onWheel: ({ deltaX, deltaY, shiftKey }) => nudge(-(deltaY || deltaX) / WHEEL_PIXELS, shiftKey),
    onDoubleClick: () => setParameter(id, spec.default),
    onKeyDown(event) {
      const { key } = event;
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (key in KEY_STEPS) nudge(KEY_STEPS[key], event.shiftKey);
      else if (key === 'Delete' || key === 'Backspace') setParameter(id, spec.default);
      else if (key === 'Enter') startTyping();
      else if (/^[\d.,+-]$/.test(key)) startTyping(key);
      else return;
      event.preventDefault();
    },
  };
}
