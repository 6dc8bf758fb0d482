import type { ReactElement } from 'react';
import { live } from '../store/live.js';
import { formatDb, formatLevel } from './format.js';
import { LiveText } from './live-text.js';

function Readings({ side }: { side: 'input' | 'output' }): ReactElement {
  const crest = () => live.frame?.[side].crestDb ?? NaN;
  return (
    <div className="readings">
      <h2>{side === 'input' ? 'In' : 'Out'}</h2>
      <span data-hint="Short-term loudness, over the last 3 s.">
        <LiveText
          name={`${side}-lufs`}
          read={() => formatDb(live.frame?.[side].shortTermLufs ?? -Infinity)}
        />{' '}
        LUFS
      </span>
      <button
        data-hint="The highest true peak so far. Click to clear it."
        onClick={() => (live.truePeak[side] = 0)}
      >
        <span className="unseen">Clear {side} true peak</span>
        <LiveText name={`${side}-true-peak`} read={() => formatLevel(live.truePeak[side])} /> dBTP
      </button>
      <span data-hint="Crest factor in dB: peak over RMS, in the last 3 s. Saturation lowers it.">
        <LiveText name={`${side}-crest`} read={() => (Number.isFinite(crest()) ? crest().toFixed(1) : '–')} />{' '}
        crest
      </span>
    </div>
  );
}

export function LoudnessStrip(): ReactElement {
  return (
    <div className="loudness">
      <Readings side="input" />
      <Readings side="output" />
    </div>
  );
}
