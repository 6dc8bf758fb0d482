import type { ReactElement } from 'react';
import { latencyFramesOf } from '../../../dsp/library/latency.js';
import type { AppState } from '../../../ipc/state.js';
import { bridge } from '../store/bridge.js';
import { useAppStore } from '../store/store.js';

/** From input to output, the effect included. */
export function describeRoundTrip({
  status: { stream },
  measuredLatencyFrames,
  parameters,
}: AppState): string {
  if (!stream) return 'Starting…';
  if (stream.driver === 'silent') return 'No audio device';
  const frames =
    (measuredLatencyFrames ?? stream.latencyFrames) + latencyFramesOf(parameters, stream.sampleRate);
  return `${((1000 * frames) / stream.sampleRate).toFixed(1)} ms ${measuredLatencyFrames === null ? 'estimated' : 'measured'}`;
}

export function RoundTrip(): ReactElement {
  const roundTrip = useAppStore(describeRoundTrip);
  const stream = useAppStore((state) => state.status.stream);
  const canMeasure = Boolean(stream?.input && stream.output);
  return (
    <div className="dialog-row">
      <p className="spacer">
        Round trip: <b>{roundTrip}</b>
        {stream?.isRealtime && ', at real-time priority'}.
        {stream?.countsXruns === false && ' Dropouts cannot be counted on this host API.'}
        {stream?.notices.map((notice) => ` ${notice}`)}
        <br />
        {canMeasure
          ? 'To measure it, connect the output to the input. Short sweeps will play.'
          : 'To measure it, choose Input as the source.'}
      </p>
      <button disabled={!canMeasure} onClick={() => void bridge.measureLatency()}>
        Measure
      </button>
    </div>
  );
}
