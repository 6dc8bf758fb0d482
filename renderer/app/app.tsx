import { useEffect, type ReactElement } from 'react';
import { LevelMeter } from '../displays/level-meter.js';
import { Scope } from '../displays/scope.js';
import { SideView } from '../displays/side-view.js';
import { AudioDialog } from './panels/audio-dialog.js';
import { FeedbackDialog } from './panels/feedback-dialog.js';
import { CompactView } from './panels/compact-view.js';
import { Header } from '../panels/header.js';
import { Messages } from '../panels/messages.js';
import { DetectorPanel, SaturationPanel } from '../panels/parameter-panels.js';
import { PresetsDialog, SaveDialog } from '../panels/preset-dialogs.js';
import { StatusBar } from '../panels/status-bar.js';
import { TabStrip } from '../panels/tab-strip.js';
import { Transport } from './panels/transport.js';
import { bridge } from '../store/bridge.js';
import { useStore } from '../store/store.js';
import { useView } from '../store/view.js';

export function App(): ReactElement {
  const dialog = useView((view) => view.dialog);
  const isDropping = useView((view) => view.isDropping);
  const isScopeFilling = useView((view) => view.isScopeFilling);
  const isBypassed = useStore((state) => state.parameters.bypass === 'on');
  const hasFeedbackRisk = useStore((state) => state.hasFeedbackRisk);
  const isCompact = useStore((state) => state.display.isCompact);
  const Docked = dialog === 'audio' ? AudioDialog : dialog === 'presets' ? PresetsDialog : undefined;
  const Modal = hasFeedbackRisk ? FeedbackDialog : dialog === 'save' ? SaveDialog : undefined;
  // A dialog needs the room of the whole window.
  useEffect(() => {
    if (isCompact && (Docked ?? Modal)) void bridge.setDisplay({ isCompact: false });
  }, [isCompact, Docked, Modal]);
  if (isCompact) return <CompactView />;
  return (
    <div className="app" data-bypassed={isBypassed} data-docked={Docked !== undefined}>
      <Header />
      <main>
        <Messages />
        <div className="displays">
          <LevelMeter side="input" />
          <Scope />
          {Docked ? <Docked /> : !isScopeFilling && <SideView />}
          <LevelMeter side="output" />
        </div>
        <Transport />
        {!isScopeFilling && (
          <>
            <div className="panel-row">
              <DetectorPanel />
              <SaturationPanel />
            </div>
            <TabStrip />
          </>
        )}
      </main>
      <StatusBar />
      {isDropping && <div className="drop-veil">Drop an audio file to play it, or a preset to import it</div>}
      {Modal && <Modal />}
    </div>
  );
}
