import type { ReactElement } from 'react';
import { LevelMeter } from '../../displays/level-meter.js';
import { Scope } from '../../displays/scope.js';
import { Messages } from '../../panels/messages.js';

/** Only the envelope scope and the levels, in a window that stays on top. */
export function CompactView(): ReactElement {
  return (
    <main className="app compact">
      <Messages />
      <div className="displays">
        <LevelMeter side="input" />
        <Scope />
        <LevelMeter side="output" />
      </div>
    </main>
  );
}
