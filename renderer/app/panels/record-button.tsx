import type { ReactElement } from 'react';
import { formatTime } from '../../displays/format.js';
import { bridge } from '../store/bridge.js';
import { useAppStore } from '../store/store.js';

export function RecordButton(): ReactElement {
  const recording = useAppStore((state) => state.recording);
  const hint = recording
    ? `Recording to ${recording.name}. Click to stop.`
    : 'Record the output to a WAV file, even while it is muted.';
  return (
    <button
      className="toggle record"

      aria-pressed={recording !== null}
      data-hint={hint}
      onClick={() => void bridge.setRecording(!recording)}
    >
      {recording ? `Recording ${formatTime(recording.seconds)}` : 'Record'}
    </button>
  );
}
