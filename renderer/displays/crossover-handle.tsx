import type { CSSProperties, ReactElement } from 'react';
import { PARAMETERS } from '../../dsp/parameters/index.js';
import { spectrumHzAt, spectrumShareOf } from '../../ipc/frame.js';
import { useEditDrag } from '../controls/edit-drag.js';
import { useKnobGestures } from '../controls/knob-gestures.js';
import { continueEdit } from '../store/edits.js';
import { useStore } from '../store/store.js';

/** A crossover's line on the spectrum. It follows the pointer across, and takes a knob's keys and wheel. */
export function CrossoverHandle({ id }: { id: 'splitLow' | 'splitHigh' }): ReactElement {
  const spec = PARAMETERS[id];
  const hz = useStore((state) => state.parameters[id]);
  const isSplit = useStore((state) => state.parameters.split === 'on');
  const gap = useStore(({ parameters: p }) => spectrumShareOf(p.splitHigh) - spectrumShareOf(p.splitLow));
  const { onKeyDown, onWheel, onDoubleClick } = useKnobGestures(id, () => undefined);

  const drag = useEditDrag(
    id,
    ({ clientX }) => ({ x: clientX, share: spectrumShareOf(hz) }),
    ({ clientX, currentTarget }, grip) => {
      const share = grip.share + (clientX - grip.x) / currentTarget.parentElement!.clientWidth;
      // The way through a knob's position rounds the value as a knob does.
      continueEdit(id, spec.fromPosition(spec.toPosition(spec.clamp(spectrumHzAt(share)))));
    },
  );
  return (
    <div
      className={isSplit ? 'crossover' : 'crossover crossover-idle'}
      style={{ left: `${100 * spectrumShareOf(hz)}%`, '--apart': `${100 * gap}cqw` } as CSSProperties}
      role="slider"
      tabIndex={0}
      aria-label={`${spec.label} on the spectrum`}
      aria-valuemin={spec.min}
      aria-valuemax={spec.max}
      aria-valuenow={hz}
      aria-valuetext={spec.format(hz)}
      data-hint={`${spec.hint} ${isSplit ? 'Drag it left or right.' : 'It does nothing until Split is on.'}`}
      {...drag}
      onKeyDown={onKeyDown}
      onWheel={onWheel}
      onDoubleClick={onDoubleClick}
    />
  );
}
