import type { ReactElement } from 'react';
import { live } from '../store/live.js';
import { useStore } from '../store/store.js';
import { formatDb } from './format.js';
import { LiveText } from './live-text.js';

const formatChange = (db: number) => (Number.isNaN(db) ? '–' : `${formatDb(db, '+')} dB`);

export function PeakChangeReadout(): ReactElement {
  return (
    <span
      className="field readout"
      data-hint="What the effect takes off the peaks, over the last 2 s. Ducking counts, but not Input, Output or the limiter."
    >
      Peaks <LiveText name="peak-change" read={() => formatChange(live.depth.peakChangeDb)} />
    </span>
  );
}

export function DuckingReadout(): ReactElement {
  const isIdle = useStore((state) => state.parameters.envGain === 0);
  return (
    <span
      className="field readout"
      data-idle={isIdle}
      data-hint="The furthest that Gain has turned the output down in the last 2 s."
    >
      Ducking <LiveText name="ducking" read={() => formatChange(live.depth.duckingDb)} />
    </span>
  );
}
