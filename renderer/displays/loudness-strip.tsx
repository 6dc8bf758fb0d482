import type { ReactElement } from 'react';
import { formatSigned } from '../../dsp/parameters/units.js';
import type { Levels } from '../../ipc/frame.js';
import { IconButton } from '../controls/icon.js';
import { bridge } from '../store/bridge.js';
import { live } from '../store/live.js';
import { formatDb, formatLevel } from './format.js';
import { LiveText } from './live-text.js';

const orDash = (value: number, format: (value: number) => string) =>
  Number.isFinite(value) ? format(value) : '–';
const tenths = (value: number) => value.toFixed(1);

const FIGURES = {
  lufs: {
    unit: 'LUFS S',
    hint: 'Short-term loudness, over the last 3 s.',
    read: (levels) => formatDb(levels.shortTermLufs),
  },
  integrated: {
    unit: 'LUFS I',
    hint: 'Integrated loudness, since the meters were last reset.',
    read: (levels) => formatDb(levels.integratedLufs),
  },
  range: {
    unit: 'LRA',
    hint: 'Loudness range in LU, since the meters were last reset.',
    read: (levels) => orDash(levels.rangeLu, tenths),
  },
  crest: {
    unit: 'crest',
    hint: 'Crest factor in dB: peak over RMS, in the last 3 s. Saturation lowers it.',
    read: (levels) => orDash(levels.crestDb, tenths),
  },
  correlation: {
    unit: 'corr',
    hint: 'Correlation of left and right: 1 is mono, and below 0 they partly cancel in mono.',
    read: (levels) => orDash(levels.correlation, (value) => formatSigned(value, 2)),
  },
} satisfies Record<string, { unit: string; hint: string; read: (levels: Levels) => string }>;

function Readings({ side }: { side: 'input' | 'output' }): ReactElement {
  const figure = (name: keyof typeof FIGURES) => {
    const { unit, hint, read } = FIGURES[name];
    return (
      <span className={`reading-${name}`} data-hint={hint}>
        <LiveText name={`${side}-${name}`} read={() => (live.frame ? read(live.frame[side]) : '–')} /> {unit}
      </span>
    );
  };
  return (
    <div className="readings">
      <h2>{side === 'input' ? 'In' : 'Out'}</h2>
      {figure('lufs')}
      {figure('integrated')}
      {figure('range')}
      <button
        data-hint="The highest true peak so far. Click to clear it."
        onClick={() => (live.truePeak[side] = 0)}
      >
        <span className="unseen">Clear {side} true peak</span>
        <LiveText name={`${side}-true-peak`} read={() => formatLevel(live.truePeak[side])} /> dBTP
      </button>
      {figure('crest')}
      {figure('correlation')}
    </div>
  );
}

export function LoudnessStrip(): ReactElement {
  return (
    <div className="loudness">
      <div className="loudness-rows">
        <Readings side="input" />
        <Readings side="output" />
      </div>
      <IconButton
        icon="undo"
        label="Reset the meters"
        hint="Reset the integrated loudness, the loudness range and all peak holds."
        onClick={() => bridge.resetMeters()}
      />
    </div>
  );
}
