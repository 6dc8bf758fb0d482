import type { ReactElement, ReactNode } from 'react';
import type { EngineSnapshot } from '../../dsp/index.js';
import { milliseconds } from '../../dsp/parameters/units.js';
import { formatDb, formatLevel } from '../displays/format.js';
import { LiveText } from '../displays/live-text.js';
import { live } from '../store/live.js';
import { useStore } from '../store/store.js';
import { useView } from '../store/view.js';
import { ListeningMarks } from './listening-marks.js';

export function Field({
  label,
  read,
}: {
  label: string;
  read: (snapshot: EngineSnapshot) => string;
}): ReactElement {
  const name = label.toLowerCase().replace(' ', '-');
  return (
    <span className={`field field-${name}`}>
      {label} <LiveText name={name} read={() => (live.frame ? read(live.frame.snapshot) : '–')} />
    </span>
  );
}

function AutoGainField(): ReactElement {
  const read = (gain: 'makeupDb' | 'trimDb') => () => {
    const gainDb = live.frame?.snapshot[gain] ?? NaN;
    return Number.isNaN(gainDb) ? '–' : `${formatDb(gainDb, '+')} dB`;
  };
  return (
    <span className="field">
      <span data-hint="The make-up gain that auto gain applies to the saturated signal, before Mix.">
        Auto gain <LiveText name="auto-gain" read={read('makeupDb')} />
      </span>
      <span
        className="trim"
        data-hint="The gain that auto gain applies to the final sum, after the bands and Mix."
      >
        Trim <LiveText name="trim" read={read('trimDb')} />
      </span>
    </span>
  );
}

function Hint(): ReactElement {
  const hint = useView((view) => view.hint);
  const isSteep = useStore(({ parameters }) => parameters.split === 'on' && parameters.crossover === 'steep');
  const idleHint = isSteep ? (
    <span className="caution">
      Split is Steep, which does not sum with a dry track. On a send, choose Gentle or Linear under Bands.
    </span>
  ) : (
    'Drag a knob, with Shift for fine steps. Double-click resets it; click its value to type.'
  );
  return (
    <span className="ellipsis spacer" data-field="hint">
      {hint || idleHint}
    </span>
  );
}

/** The snapshot: what the engine reports, not what the knobs were told. The window adds its own at the right. */
export function StatusBar({ fields, tools }: { fields?: ReactNode; tools?: ReactNode }): ReactElement {
  return (
    <footer className="status-bar">
      <div className="status-row">
        <Field label="Attack" read={({ attack }) => milliseconds.format(attack)} />
        <Field label="Release" read={({ release }) => milliseconds.format(release)} />
        <Field
          label="Envelope"
          read={({ envelope }) => `${envelope.toFixed(3)} (${formatLevel(envelope)} dB)`}
        />
        <Field label="Bias" read={({ bias }) => bias.toFixed(3)} />
        <AutoGainField />
        <div className="spacer" />
        {fields}
      </div>
      <div className="status-row hint-row">
        <ListeningMarks />
        <Hint />
        {tools}
      </div>
    </footer>
  );
}
