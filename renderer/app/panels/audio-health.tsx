// The messages that say what is wrong with the stream, each with a button for its remedy.
import type { ReactElement } from 'react';
import type { Remedy } from '../../../ipc/audio.js';
import { Message } from '../../controls/message.js';
import { bridge } from '../store/bridge.js';
import { useAppStore } from '../store/store.js';

function RemedyButton({ remedy }: { remedy: Remedy }): ReactElement {
  return <button onClick={() => void bridge.setAudio(remedy.settings)}>{remedy.label}</button>;
}

export function FaultMessage(): ReactElement | null {
  const fault = useAppStore((state) => state.status.fault);
  if (!fault) return null;
  const { kind, message, remedy } = fault;
  const isWaiting = kind === 'lost' || kind === 'missing' || kind === 'busy';
  const outlook =
    kind === 'crashed'
      ? 'Audio is restarting.'
      : isWaiting
        ? 'Audio resumes when the device is available.'
        : 'No audio device is open. The meters still work.';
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
  const remedy = useAppStore((state) => state.xruns.remedy);
  return (
    remedy && (
      <Message tone="info" text="The sound keeps dropping out. A larger buffer gives the computer more time.">
        <RemedyButton remedy={remedy} />
        <button onClick={() => void bridge.clearXruns()}>Not now</button>
      </Message>
    )
  );
}
