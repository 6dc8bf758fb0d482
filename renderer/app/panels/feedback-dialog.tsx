import type { ReactElement } from 'react';
import { Dialog } from '../../controls/dialog.js';
import { bridge } from '../store/bridge.js';
import { useAppStore } from '../store/store.js';

export function FeedbackDialog(): ReactElement {
  const { input, output } = useAppStore((state) => state.status.stream) ?? {};
  const answer = (isAccepted: boolean) => () => void bridge.answerFeedbackWarning(isAccepted);
  return (
    <Dialog title="Feedback risk" onClose={answer(false)}>
      <p>
        {input?.isMonitor
          ? `“${input.name}” records what Smolder plays to “${output?.name}”, so the sound will feed back, loudly. Choose another input or output.`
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
