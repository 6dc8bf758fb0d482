import { useEffect, type ReactElement } from 'react';
import { EffectLayout } from '../panels/effect-layout.js';
import { useView } from '../store/view.js';
import { AudioDialog } from './panels/audio-dialog.js';
import { CompactButton, CompactView } from './panels/compact-view.js';
import { FeedbackDialog } from './panels/feedback-dialog.js';
import { AppHeader } from './panels/header.js';
import { AppMessages } from './panels/messages.js';
import { DemoPicker } from './panels/source-details.js';
import { AppStatusBar } from './panels/status-bar.js';
import { APP_TABS } from './panels/tabs.js';
import { Transport } from './panels/transport.js';
import { bridge } from './store/bridge.js';
import { useAppStore } from './store/store.js';
import { useIsDropping } from './window-events.js';

export function App(): ReactElement {
  const dialog = useView((view) => view.dialog);
  const isDropping = useIsDropping();
  const hasFeedbackRisk = useAppStore((state) => state.hasFeedbackRisk);
  const isCompact = useAppStore((state) => state.display.isCompact);
  const hasDialog = dialog !== null || hasFeedbackRisk;
  // A dialog needs the room of the whole window.
  useEffect(() => {
    if (isCompact && hasDialog) void bridge.setDisplay({ isCompact: false });
  }, [isCompact, hasDialog]);
  if (isCompact) return <CompactView />;
  return (
    <EffectLayout
      header={<AppHeader />}
      messages={<AppMessages />}
      scope={{ firstTool: <DemoPicker />, lastTool: <CompactButton /> }}
      transport={<Transport />}
      tabs={APP_TABS}
      statusBar={<AppStatusBar />}
      docked={dialog === 'audio' ? <AudioDialog /> : undefined}
      modal={hasFeedbackRisk ? <FeedbackDialog /> : undefined}
    >
      {isDropping && <div className="drop-veil">Drop an audio file to play it, or a preset to import it</div>}
    </EffectLayout>
  );
}
