import type { ReactElement } from 'react';
import { Field, StatusBar } from '../../panels/status-bar.js';
import { liveStream } from '../store/live-stream.js';
import { useAppStore } from '../store/store.js';
import { describeRoundTrip } from './audio-latency.js';
import { MidiButton } from './midi-controls.js';
import { RecordButton } from './record-button.js';
import { ZoomPicker } from './zoom-picker.js';

function StreamFields(): ReactElement {
  const sampleRate = useAppStore((state) => state.status.stream?.sampleRate);
  const roundTrip = useAppStore(describeRoundTrip);
  const xruns = useAppStore((state) => state.xruns.count);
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
      <Field label="DSP" read={() => `${(100 * liveStream.load).toFixed(1)} %`} />
    </>
  );
}

export function AppStatusBar(): ReactElement {
  return (
    <StatusBar
      fields={<StreamFields />}
      tools={
        <>
          <ZoomPicker />
          <MidiButton />
          <RecordButton />
        </>
      }
    />
  );
}
