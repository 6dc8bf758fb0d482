import type { KeyboardEvent, ReactElement } from 'react';
import { useStore } from '../store/store.js';
import { useView, type TabId } from '../store/view.js';
import { EngineControls } from './engine-controls.js';
import { TABS } from './tabs.js';

const IDS = Object.keys(TABS) as TabId[];

function onKeyDown(event: KeyboardEvent): void {
  const now = IDS.indexOf(useView.getState().tab);
  const next = { ArrowLeft: now - 1, ArrowRight: now + 1, Home: 0, End: -1 }[event.key];
  if (next === undefined || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  const tab = IDS[(next + IDS.length) % IDS.length];
  useView.setState({ tab });
  document.getElementById(`tab-${tab}`)?.focus();
}

function TabButton({ id }: { id: TabId }): ReactElement {
  const tab = TABS[id];
  const isChosen = useView((view) => view.tab === id);
  const mark = useStore((state) => (tab.isSoloing?.(state) ? 'solo' : tab.isActive(state) ? 'active' : null));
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
export function TabStrip(): ReactElement {
  const tab = useView((view) => view.tab);
  const { Controls } = TABS[tab];
  return (
    <div className="panel tab-strip">
      <div role="tablist" aria-label="More controls" onKeyDown={onKeyDown}>
        {IDS.map((id) => (
          <TabButton key={id} id={id} />
        ))}
      </div>
      <div id="tab-panel" role="tabpanel" aria-labelledby={`tab-${tab}`}>
        <Controls />
      </div>
      <EngineControls />
    </div>
  );
}
