import type { ReactElement, ReactNode } from 'react';
import { TaskKind } from '../../ipc/state.js';
import { IconButton } from '../controls/icon.js';
import { bridge } from '../store/bridge.js';
import { useStore } from '../store/store.js';
import { useView } from '../store/view.js';

export function Message({
  tone,
  text,
  children,
}: {
  tone: 'info' | 'error';
  text: string;
  children?: ReactNode;
}): ReactElement {
  return (
    <div className={`message message-${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <p>{text}</p>
      {children}
    </div>
  );
}

export function FaultMessage(): ReactElement | null {
  const fault = useStore((state) => state.status.fault);
  if (!fault) return null;
  const { kind, message, remedy } = fault;
  return (
    <Message
      tone={kind === 'no-device' ? 'info' : 'error'}
      text={`${message} A silent clock is running the engine.`}
    >
      {remedy && <button onClick={() => void bridge.setAudio(remedy.settings)}>{remedy.label}</button>}
    </Message>
  );
}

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

/** What the user should know, in strips above the displays. */
export function Messages(): ReactElement {
  const notices = useStore((state) => state.notices);
  const typingError = useView((view) => view.typingError);
  return (
    <div className="messages">
      <FaultMessage />
      {TaskKind.options.map((kind) => (
        <TaskMessage key={kind} kind={kind} />
      ))}
      {typingError && <Message tone="error" text={typingError} />}
      {notices.map(({ id, tone, text }) => (
        <Message key={id} tone={tone} text={text}>
          <IconButton icon="close" label="Dismiss" onClick={() => bridge.dismissNotice(id)} />
        </Message>
      ))}
    </div>
  );
}
