import type { ReactElement, ReactNode } from 'react';
import { LevelMeter } from '../displays/level-meter.js';
import { Scope, type ScopeProps } from '../displays/scope.js';
import { SideView } from '../displays/side-view.js';
import { useStore } from '../store/store.js';
import { useView } from '../store/view.js';
import { DetectorPanel, SaturationPanel } from './parameter-panels.js';
import { PresetsDialog, SaveDialog } from './preset-dialogs.js';
import { TabStrip } from './tab-strip.js';
import type { Tab } from './tabs.js';

/** What each window brings of its own. */
interface Props {
  header: ReactNode;
  messages: ReactNode;
  statusBar: ReactNode;
  tabs: readonly Tab[];
  scope?: ScopeProps;
  /** A strip under the displays. */
  transport?: ReactNode;
  /** A control in the detector's title. */
  detectorTool?: ReactNode;
  /** Dialogs, which take the place of the presets' own. */
  docked?: ReactElement;
  modal?: ReactElement;
  /** What lies over the window. */
  children?: ReactNode;
}

/** The effect's displays and controls, as the standalone app and the plug-in's editor both show them. */
export function EffectLayout(props: Props): ReactElement {
  const dialog = useView((view) => view.dialog);
  const isScopeFilling = useView((view) => view.isScopeFilling);
  const isBypassed = useStore((state) => state.parameters.bypass === 'on');
  const docked = props.docked ?? (dialog === 'presets' ? <PresetsDialog /> : undefined);
  return (
    <div className="app" data-bypassed={isBypassed} data-docked={docked !== undefined}>
      {props.header}
      <main>
        {props.messages}
        <div className="displays">
          <LevelMeter side="input" />
          <Scope {...props.scope} />
          {docked ?? (!isScopeFilling && <SideView />)}
          <LevelMeter side="output" />
        </div>
        {props.transport}
        {!isScopeFilling && (
          <>
            <div className="panel-row">
              <DetectorPanel beside={props.detectorTool} />
              <SaturationPanel />
            </div>
            <TabStrip tabs={props.tabs} />
          </>
        )}
      </main>
      {props.statusBar}
      {props.children}
      {props.modal ?? (dialog === 'save' && <SaveDialog />)}
    </div>
  );
}
