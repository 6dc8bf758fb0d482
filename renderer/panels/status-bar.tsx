import type { ReactElement } from 'react';
import type { EngineSnapshot } from '../../dsp/index.js';
import { milliseconds } from '../../dsp/parameters/units.js';
import { formatDb, formatLevel } from '../displays/format.js';
import { LiveText } from '../displays/live-text.js';
import { live } from '../store/live.js';
import { useStore } from '../store/store.js';
import { useView } from '../store/view.js';
import { describeRoundTrip } from '../app/panels/audio-latency.js';
import { MidiButton } from '../app/panels/midi-controls.js';
import { RecordButton } from '../app/panels/record-button.js';
import { ZoomPicker } from '../app/panels/zoom-picker.js';

function Field({ label, read }: { label: string; read: (snapshot: EngineSnapshot) => string }): ReactElement {
  const name = label.toLowerCase().replace(' ', '-');
  return (
    <span className={`field field-${name}`}>
      {label} <LiveText name={name} read={() => (live.frame ? read(live.frame.snapshot) : '–')} />
    </span>
  );
}

function AutoGainField(): ReactElement {
  const read = (gain: 'makeupDb' | 'trimDb') => () =>
    live.frame ? `${formatDb(live.frame.snapshot[gain], '+')} dB` : '–';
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

function StreamFields(): ReactElement {
  const sampleRate = useStore((state) => state.status.stream?.sampleRate);
  const roundTrip = useStore(describeRoundTrip);
  const xruns = useStore((state) => state.xruns.count);
  return (
    <>
      <span
        className="field"
        data-field="stream"
        data-hint="The sample rate, and the round-trip latency from input to output. Audio… can measure it."
      >
        {sampleRate && <b>{sampleRate / 1000} kHz</b>} <b>{roundTrip}</b>
      </span>
      {xruns > 0 && (
        <span className="field" data-hint="Dropouts since the audio settings last changed.">
          Xruns <b data-field="xruns">{xruns > 999 ? '999+' : xruns}</b>
        </span>
      )}
    </>
  );
}

function Hint(): ReactElement {
  const hint = useView((view) => view.hint);
  return (
    <span className="ellipsis spacer" data-field="hint">
      {hint || 'Drag a knob, with Shift for fine steps. Double-click resets it; click its value to type.'}
    </span>
  );
}

/** The snapshot: what the engine reports, not what the knobs were told. */
export function StatusBar(): ReactElement {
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
        <StreamFields />
        <Field label="DSP" read={() => `${(100 * live.load).toFixed(1)} %`} />
      </div>
      <div className="status-row hint-row">
        <Hint />
        <ZoomPicker />
        <MidiButton />
        <RecordButton />
      </div>
    </footer>
  );
}
