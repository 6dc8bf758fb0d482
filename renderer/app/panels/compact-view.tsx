import type { ReactElement } from 'react';
import { IconButton } from '../../controls/icon.js';
import { LevelMeter } from '../../displays/level-meter.js';
import { Scope } from '../../displays/scope.js';
import { ListeningMarks } from '../../panels/listening-marks.js';
import { perform, withShortcut } from '../actions.js';
import { useAppStore } from '../store/store.js';
import { AppMessages } from './messages.js';

export function CompactButton(): ReactElement {
  const isCompact = useAppStore((state) => state.display.isCompact);
  return (
    <IconButton
      icon="compact"
      label="Compact view"
      hint={withShortcut('Only the scope and the levels, on top of other windows.', 'compact')}
      pressed={isCompact}
      onClick={() => perform('compact')}
    />
  );
}

/** Only the envelope scope and the levels, in a window that stays on top. */
export function CompactView(): ReactElement {
  return (
    <main className="app compact">
      <ListeningMarks withBypass />
      <AppMessages />
      <div className="displays">
        <LevelMeter side="input" />
        <Scope isCompact lastTool={<CompactButton />} />
        <LevelMeter side="output" />
      </div>
    </main>
  );
}
