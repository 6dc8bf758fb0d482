import type { KeyboardEvent, ReactElement } from 'react';
import { useView } from '../store/view.js';
import { EngineControls } from './engine-controls.js';
import type { Tab } from './tabs.js';

function onKeyDown(event: KeyboardEvent, tabs: readonly Tab[]): void {
  const now = tabs.findIndex(({ id }) => id === useView.getState().tab);
  const next = { ArrowLeft: now - 1, ArrowRight: now + 1, Home: 0, End: -1 }[event.key];
  if (next === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  const tab = tabs[(next + tabs.length) % tabs.length].id;
  useView.setState({ tab });
  document.getElementById(`tab-${tab}`)?.focus();
}

function TabButton({ tab }: { tab: Tab }): ReactElement {
  const { id } = tab;
  const isChosen = useView((view) => view.tab === id);
  const mark = tab.useMark();
  return (
    <button
      id={`tab-${id}`}
      role="tab"
      aria-label={mark ? `${tab.title}, ${mark}` : tab.title}
      aria-selected={isChosen}
      aria-controls="tab-panel"
      tabIndex={isChosen ? 0 : -1}
      data-hint={tab.hint}
      onClick={() => useView.setState({ tab: id })}
    >
      {tab.title}
      <span className="tab-mark" data-mark={mark} aria-hidden />
    </button>
  );
}

/** The lower strip: one tab's controls at a time, and the engine's, which always show. */
export function TabStrip({ tabs }: { tabs: readonly Tab[] }): ReactElement {
  const tab = useView((view) => view.tab);
  const { Controls } = tabs.find(({ id }) => id === tab) ?? tabs[0];
  return (
    <div className="panel tab-strip">
      <div role="tablist" aria-label="More controls" onKeyDown={(event) => onKeyDown(event, tabs)}>
        {tabs.map((each) => (
          <TabButton key={each.id} tab={each} />
        ))}
      </div>
      <div id="tab-panel" role="tabpanel" aria-labelledby={`tab-${tab}`}>
        <Controls />
      </div>
      <EngineControls />
    </div>
  );
}
