import { useState, type ReactElement } from 'react';
import { gainToDb } from '../../dsp/core/math.js';
import { COLUMN } from '../../ipc/frame.js';
import { useAnimation } from './animation.js';
import { formatDb } from './format.js';
import { currentView, useScope } from './scope-state.js';
import { hitInView, type ScopeView } from './scope-view.js';

const FIGURES = [
  {
    name: 'peak',
    label: 'Peak',
    unit: 'dB',
    hint: 'The highest sample of the hit in view. In is read after the input gain.',
  },
  {
    name: 'rise',
    label: 'Rise',
    unit: 'ms',
    hint: 'The time that the hit takes from 10 to 90 % of its peak.',
  },
  {
    name: 'fall',
    label: 'Fall',
    unit: 'ms',
    hint: 'The time from the peak to 20 dB under it. A dash means that the next hit came first.',
  },
  {
    name: 'change',
    label: 'A to B',
    unit: 'dB',
    hint: 'The change in level between the two cursors. Click the scope to set them.',
  },
];

const formatMs = (ms?: number | null) => (typeof ms === 'number' ? ms.toFixed(ms < 100 ? 1 : 0) : '–');

/** In the order of `FIGURES`. */
function figuresOf(view: ScopeView, field: number): string[] {
  const { recording, history, originSeconds } = view;
  const onset = hitInView(view);
  const shape = onset === undefined ? undefined : recording.shapeOf(field, onset);
  const [a, b] = useScope
    .getState()
    .cursors.toSorted((one, other) => one - other)
    .map((seconds) => history.levelAt(field, Math.floor((originSeconds + seconds) * history.perSecond)));
  return [
    shape ? formatDb(shape.peakDb ?? -Infinity) : '–',
    formatMs(shape?.riseMs),
    formatMs(shape?.fallMs),
    a > 0 && b > 0 ? formatDb(gainToDb(b / a), '+') : '–',
  ];
}

function Readings({ side }: { side: 'input' | 'output' }): ReactElement {
  const read = () => figuresOf(currentView(), side === 'input' ? COLUMN.wave : COLUMN.output);
  const [values, setValues] = useState(read);
  useAnimation(() => {
    const next = read();
    if (next.join() !== values.join()) setValues(next);
  }, 'calm');
  return (
    <div className="readings">
      <h2>{side === 'input' ? 'In' : 'Out'}</h2>
      {FIGURES.map(({ name, label, unit, hint }, i) => (
        <span key={name} className={`hit-figure hit-${name}`} data-hint={hint}>
          {label}
          <span className="live-text" data-field={`${side}-hit-${name}`}>
            {values[i]}
          </span>{' '}
          <span className="hit-unit">{unit}</span>
        </span>
      ))}
    </div>
  );
}

/** The figures of the hit in view. It takes the place of the loudness strip. */
export function HitStrip(): ReactElement {
  return (
    <div className="loudness hits">
      <div className="loudness-rows">
        <Readings side="input" />
        <Readings side="output" />
      </div>
    </div>
  );
}
