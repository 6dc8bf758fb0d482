import { useEffect, useState, type ReactElement, type ReactNode } from 'react';
import { IconButton } from '../controls/icon.js';
import { Message } from '../controls/message.js';
import { bridge } from '../store/bridge.js';
import { onEdit, setParameter } from '../store/edits.js';
import { useSignal } from '../store/live.js';
import { useStore } from '../store/store.js';
import { useView } from '../store/view.js';
import { CalibrateAdvice } from './calibrate.js';
import { showWholeLines } from './whole-lines.js';

const clearTypingError = () => useView.setState({ typingError: null });

/** It outlasts its field, until the next edit. */
function TypingMessage(): ReactElement | null {
  const text = useView((view) => view.typingError);
  useEffect(() => (text === null ? undefined : onEdit(clearTypingError)), [text]);
  if (text === null) return null;
  return (
    <Message tone="error" text={text}>
      <IconButton icon="close" label="Dismiss" onClick={clearTypingError} />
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

function ShortfallMessage(): ReactElement | null {
  const shortfallDb = useSignal((signal) => signal.shortfallDb);
  if (shortfallDb <= 0) return null;
  return (
    <Message
      tone="info"
      text={`Tone and the cuts remove more than auto gain makes up, so the output is ${shortfallDb.toFixed(1)} dB softer than the input.`}
    />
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

/**
 * What the user should know, in strips above the displays. The presets' dialogs show the notices themselves.
 * The window's own messages come before the notices if they are `urgent`, and else after them.
 */
export function Messages({ urgent, advice }: { urgent?: ReactNode; advice?: ReactNode }): ReactElement {
  const showsNotices = useView(({ dialog }) => dialog === null || dialog === 'audio');
  return (
    <div
      className="messages"
      tabIndex={0}
      data-hint="Messages. The arrow keys scroll them when there are more than fit."
      ref={showWholeLines}
    >
      <TypingMessage />
      {urgent}
      {showsNotices && <Notices />}
      {advice}
      <CalibrateAdvice />
      <ShortfallMessage />
      <PhaseMessage />
    </div>
  );
}
