import { useRef, type ReactElement } from 'react';
import { live } from '../store/live.js';
import { useStore } from '../store/store.js';
import { useAnimation } from './animation.js';
import { formatDb } from './format.js';
import { LiveText } from './live-text.js';

const RANGE_DB = 12;
const TICKS_DB = [0, 3, 6, 9, 12];

const shareOf = (db: number) => `${(100 * Math.min(1, db / RANGE_DB)).toFixed(1)}%`;

/** How far the limiter turns the output down: a bar, and the most so far. */
export function ReductionMeter(): ReactElement {
  const isOff = useStore((state) => state.parameters.limiter === 'off');
  const bar = useRef<HTMLDivElement>(null);
  useAnimation(() => {
    bar.current?.style.setProperty('--shown', shareOf(live.reduction.shownDb));
    bar.current?.style.setProperty('--held', shareOf(live.reduction.heldDb));
  });
  return (
    <div className="reduction" data-idle={isOff} data-hint="How far the limiter turns the output down.">
      <span className="control-label">Gain reduction</span>
      <div ref={bar} className="reduction-bar" />
      <div className="reduction-scale" aria-hidden>
        {TICKS_DB.map((db) => (
          <span key={db}>{db === 0 ? 0 : `−${db}`}</span>
        ))}
      </div>
      <button
        data-hint="The most gain reduction so far. Click to clear it."
        onClick={() => (live.reduction.heldDb = 0)}
      >
        <span className="unseen">Clear gain reduction</span>
        <LiveText name="reduction" read={() => formatDb(-live.reduction.heldDb)} /> dB
      </button>
    </div>
  );
}
