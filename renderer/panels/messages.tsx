import { useState, type ReactElement } from 'react';
import { TaskKind } from '../../ipc/state.js';
import { IconButton } from '../controls/icon.js';
import { Message } from '../controls/message.js';
import { bridge } from '../store/bridge.js';
import { setParameter } from '../store/edits.js';
import { useSignal } from '../store/live.js';
import { useStore } from '../store/store.js';
import { useView } from '../store/view.js';
import { FaultMessage, XrunMessage } from '../app/panels/audio-health.js';
import { SilenceMessage } from '../app/panels/audio-silence.js';
import { MidiMessage } from '../app/panels/midi-controls.js';

function TaskMessage({ kind }: { kind: TaskKind }): ReactElement | null {
  const task = useStore((state) => state.tasks[kind]);
  if (!task) return null;
  return (
    <Message tone="info" text={`${task.label}…`}>
      <progress aria-label={task.label} value={task.progress} />
      <button onClick={() => void bridge.cancelTask(kind)}>Cancel</button>
    </Message>
  );
}

function PhaseMessage(): ReactElement | null {
  const isCancelling = useSignal((signal) => signal.isCancelling);
  const isSummed = useStore((state) => state.parameters.link === 'sum');
  if (!isCancelling || !isSummed) return null;
  return (
    <Message tone="info" text="Left and right are in opposite phase, so they cancel in the detector's sum.">
      <button onClick={() => setParameter('link', 'max')}>Switch to Max</button>
    </Message>
  );
}

/** In a dialog: only those that came while it was open. */
export function DialogNotices(): ReactElement {
  const [afterId] = useState(() => useStore.getState().notices.at(-1)?.id);
  return <Notices afterId={afterId} />;
}

/** The newest first. */
function Notices({ afterId = 0 }: { afterId?: number }): ReactElement {
  const notices = useStore((state) => state.notices).filter(({ id }) => id > afterId);
  return (
    <>
      {notices.toReversed().map(({ id, tone, text }) => (
        <Message key={id} tone={tone} text={text}>
          <IconButton icon="close" label="Dismiss" onClick={() => bridge.dismissNotice(id)} />
        </Message>
      ))}
    </>
  );
}

/** What the user should know, in strips above the displays. An open dialog shows the notices itself. */
export function Messages(): ReactElement {
  const typingError = useView((view) => view.typingError);
  const showsNotices = useView((view) => view.dialog === null);
  return (
    <div className="messages">
      {typingError && <Message tone="error" text={typingError} />}
      <MidiMessage />
      {TaskKind.options.map((kind) => (
        <TaskMessage key={kind} kind={kind} />
      ))}
      <FaultMessage />
      {showsNotices && <Notices />}
      <XrunMessage />
      <SilenceMessage />
      <PhaseMessage />
    </div>
  );
}
