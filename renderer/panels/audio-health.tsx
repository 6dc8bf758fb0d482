// How the stream is doing: its latency, its faults and its xruns.
import type { ReactElement } from 'react';
import { latencyFramesOf } from '../../dsp/engine/latency.js';
import type { Remedy } from '../../ipc/audio.js';
import type { AppState } from '../../ipc/state.js';
import { Dialog } from '../controls/dialog.js';
import { Message } from '../controls/message.js';
import { bridge } from '../store/bridge.js';
import { useStore } from '../store/store.js';

/** From input to output, the effect included. */
export function describeRoundTrip({
  status: { stream },
  measuredLatencyFrames,
  parameters,
}: AppState): string {
  if (!stream) return 'Starting…';
  if (stream.driver === 'silent') return 'Silent clock';
  const frames =
    (measuredLatencyFrames ?? stream.latencyFrames) + latencyFramesOf(parameters, stream.sampleRate);
  return `${((1000 * frames) / stream.sampleRate).toFixed(1)} ms ${measuredLatencyFrames === null ? 'estimated' : 'measured'}`;
}

function RemedyButton({ remedy }: { remedy: Remedy }): ReactElement {
  return <button onClick={() => void bridge.setAudio(remedy.settings)}>{remedy.label}</button>;
}

export function FaultMessage(): ReactElement | null {
  const fault = useStore((state) => state.status.fault);
  if (!fault) return null;
  const { kind, message, remedy } = fault;
  const isWaiting = kind === 'lost' || kind === 'missing' || kind === 'busy';
  const outlook =
    kind === 'crashed'
      ? 'It is restarting.'
      : isWaiting
        ? 'Sound returns when it does.'
        : 'A silent clock is running the engine.';
  return (
    <Message tone={kind === 'no-device' ? 'info' : 'error'} text={`${message} ${outlook}`}>
      {remedy && <RemedyButton remedy={remedy} />}
      {(kind === 'refused' || kind === 'unavailable') && (
        <button onClick={() => void bridge.retryAudio()}>Try again</button>
      )}
    </Message>
  );
}

export function XrunMessage(): ReactElement | null {
  const remedy = useStore((state) => state.xruns.remedy);
  return (
    remedy && (
      <Message tone="info" text="The sound keeps dropping out. A larger buffer gives the computer more time.">
        <RemedyButton remedy={remedy} />
        <button onClick={() => void bridge.clearXruns()}>Not now</button>
      </Message>
    )
  );
}

export function RoundTrip(): ReactElement {
  const roundTrip = useStore(describeRoundTrip);
  const stream = useStore((state) => state.status.stream);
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

export function FeedbackDialog(): ReactElement {
  const { input, output } = useStore((state) => state.status.stream) ?? {};
  const answer = (isAccepted: boolean) => () => void bridge.answerFeedbackWarning(isAccepted);
  return (
    <Dialog title="Feedback risk" onClose={answer(false)}>
      <p>
        {input?.isMonitor
          ? `“${input.name}” hears what Smolder plays to “${output?.name}”, so the sound will feed back, loudly. Choose another input or output.`
          : `“${input?.name}” looks like a built-in microphone, and “${output?.name}” like built-in speakers. Together they can feed back, loudly. Use headphones, or turn the volume down first.`}
      </p>
      <div className="dialog-row">
        <div className="spacer" />
        <button onClick={answer(true)}>Unmute anyway</button>
        <button className="primary" data-first-focus onClick={answer(false)}>
          Stay muted
        </button>
      </div>
    </Dialog>
  );
}
