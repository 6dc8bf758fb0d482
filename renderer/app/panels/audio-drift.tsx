import { useCallback, useState, type ReactElement } from 'react';
import { liveStream } from '../store/live-stream.js';
import { usePolling } from '../../store/polling.js';
import { useAppStore } from '../store/store.js';

/** Slow enough to read. */
const UPDATE_MS = 500;

const readDriftPpm = (): number => Math.round(liveStream.driftPpm);

function Drift(): ReactElement {
  const [ppm, setPpm] = useState(readDriftPpm);
  const update = useCallback(() => setPpm(readDriftPpm()), []);
  usePolling(update, UPDATE_MS);
  const sign = ppm > 0 ? '+' : ppm < 0 ? '−' : '';
  return <b data-field="drift">{`${sign}${Math.abs(ppm)} ppm`}</b>;
}

/** Shown only when the input and the output are on different clocks. */
export function ClockDrift(): ReactElement | null {
  const stream = useAppStore((state) => state.status.stream);
  if (!stream?.hasTwoClocks) return null;
  const { inputSampleRate, sampleRate } = stream;
  return (
    <div className="dialog-row">
      <p title="How much faster the input's clock runs than the output's, in parts per million">
        Clock drift: <Drift />. The input is resampled{' '}
        {inputSampleRate === sampleRate
          ? "to the output's clock."
          : `from ${inputSampleRate / 1000} to ${sampleRate / 1000} kHz.`}
      </p>
    </div>
  );
}
