import { useRef, type PointerEvent, type ReactElement } from 'react';
import { PARAMETERS } from '../../dsp/parameters/index.js';
import { spectrumHzAt, spectrumShareOf } from '../../ipc/frame.js';
import { useKnobGestures } from '../controls/knob-gestures.js';
import { setParameter } from '../store/edits.js';
import { useStore } from '../store/store.js';

/** A crossover's line on the spectrum. It follows the pointer across, and takes a knob's keys and wheel. */
export function CrossoverHandle({ id }: { id: 'splitLow' | 'splitHigh' }): ReactElement {
  const spec = PARAMETERS[id];
  const hz = useStore((state) => state.parameters[id]);
  const isSplit = useStore((state) => state.parameters.split === 'on');
  const drag = useRef<{ x: number; share: number } | null>(null);
  const { onKeyDown, onWheel, onDoubleClick } = useKnobGestures(id, () => undefined);

  const grab = ({ button, clientX, currentTarget, pointerId }: PointerEvent<HTMLElement>) => {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    drag.current = { x: clientX, share: spectrumShareOf(hz) };
  };
  const follow = ({ clientX, currentTarget }: PointerEvent<HTMLElement>) => {
    if (!drag.current) return;
    const share = drag.current.share + (clientX - drag.current.x) / currentTarget.parentElement!.clientWidth;
    // The way through a knob's position rounds the value as a knob does.
    setParameter(id, spec.fromPosition(spec.toPosition(spec.clamp(spectrumHzAt(share)))), drag.current);
  };
  return (
    <div
      className={isSplit ? 'crossover' : 'crossover crossover-idle'}
      style={{ left: `${100 * spectrumShareOf(hz)}%` }}
      role="slider"
      tabIndex={0}
      aria-label={`${spec.label} on the spectrum`}
      aria-valuemin={spec.min}
      aria-valuemax={spec.max}
      aria-valuenow={hz}
      aria-valuetext={spec.format(hz)}
      data-hint={`${spec.hint} ${isSplit ? 'Drag it left or right.' : 'It does nothing until Split is on.'}`}
      onPointerDown={grab}
      onPointerMove={follow}
      onLostPointerCapture={() => (drag.current = null)}
      onKeyDown={onKeyDown}
      onWheel={onWheel}
      onDoubleClick={onDoubleClick}
    />
  );
}
