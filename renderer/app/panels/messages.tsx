import type { ReactElement } from 'react';
import { TaskKind } from '../../../ipc/state.js';
import { Message } from '../../controls/message.js';
import { Messages } from '../../panels/messages.js';
import { bridge } from '../store/bridge.js';
import { useAppStore } from '../store/store.js';
import { FaultMessage, XrunMessage } from './audio-health.js';
import { SilenceMessage } from './audio-silence.js';
import { MidiMessage } from './midi-controls.js';

function TaskMessage({ kind }: { kind: TaskKind }): ReactElement | null {
  const task = useAppStore((state) => state.tasks[kind]);
  if (!task) return null;
  return (
    <Message tone="info" text={`${task.label}…`}>
      <progress aria-label={task.label} value={task.progress} />
      <button onClick={() => void bridge.cancelTask(kind)}>Cancel</button>
    </Message>
  );
}

export function AppMessages(): ReactElement {
  return (
    <Messages
      urgent={
        <>
          <MidiMessage />
          {TaskKind.options.map((kind) => (
            <TaskMessage key={kind} kind={kind} />
          ))}
          <FaultMessage />
        </>
      }
      advice={
        <>
          <XrunMessage />
          <SilenceMessage />
        </>
      }
    />
  );
}
