import { useCallback, useEffect, useRef, type DOMAttributes, type PointerEvent } from 'react';
import type { ParameterId } from '../../dsp/parameters/index.js';
import { beginEdit, endEdit } from '../store/edits.js';

/** A drag that is one edit, from the press to the release. `grab` gives what `follow` then gets with each move. */
export function useEditDrag<Grip extends object>(
  id: ParameterId,
  grab: (event: PointerEvent<HTMLElement>) => Grip,
  follow: (event: PointerEvent<HTMLElement>, grip: Grip) => void,
): DOMAttributes<HTMLElement> {
  const grip = useRef<Grip | null>(null);
  const release = useCallback(() => {
    if (grip.current) endEdit(id);
    grip.current = null;
  }, [id]);
  // A control that goes away in mid-drag is not told that it has lost the pointer.
  useEffect(() => release, [release]);
  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      grip.current = grab(event);
      beginEdit(id);
    },
    onPointerMove(event) {
      if (grip.current) follow(event, grip.current);
    },
    onPointerUp: release,
    onLostPointerCapture: release,
  };
}
