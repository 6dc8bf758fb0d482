// What the scope holds still. It is outside the component, so that it outlives a change to the compact view.
import { create } from 'zustand';
import type { DetectorMode } from '../../dsp/index.js';
import type { EffectState } from '../../ipc/effect/state.js';
import { COLUMN } from '../../ipc/frame.js';
import { bridge } from '../store/bridge.js';
import { live, useSignal } from '../store/live.js';
import { useStore } from '../store/store.js';
import { useView } from '../store/view.js';
import { repaint } from './animation.js';
import type { ScopeRecording } from './scope-recording.js';
import { DETAIL_UNDER_SECONDS, viewOf, type Anchor, type ScopeView } from './scope-view.js';

/** A frozen picture keeps the traces that it was measured with. */
interface Frozen {
  recording: ScopeRecording;
  spanSeconds: number;
  isUnlinked: boolean;
  hasKey: boolean;
  comparedMode: DetectorMode | null;
}

interface ScopeState {
  frozen: Frozen | null;
  /** Set once a frozen picture has been zoomed or panned. */
  anchor: Anchor | null;
  /** Up to two times, from the view's origin. */
  cursors: number[];
}

export const useScope = create<ScopeState>(() => ({ frozen: null, anchor: null, cursors: [] }));

export function currentView(): ScopeView {
  const { spanSeconds, isTriggered } = useStore.getState().display;
  const { frozen, anchor } = useScope.getState();
  const waitSeconds = isTriggered ? (frozen?.spanSeconds ?? spanSeconds) : null;
  return viewOf(frozen?.recording ?? live.scope, spanSeconds, waitSeconds, anchor);
}

function freeze(isFrozen: boolean): void {
  const { display, parameters } = useStore.getState();
  const frozen = isFrozen
    ? {
        recording: live.scope.copy(),
        spanSeconds: display.spanSeconds,
        isUnlinked: parameters.link === 'off',
        hasKey: useSignal.getState().hasKey,
        comparedMode: display.comparedMode,
      }
    : null;
  useScope.setState({ frozen, anchor: null, ...(!display.isTriggered && { cursors: [] }) });
}

let askedForDetail: boolean | undefined;

/** The detail costs time to send, so it comes only while it is drawn, and once for a frozen picture. */
function askForDetail(): void {
  const { spanSeconds, isTriggered } = useStore.getState().display;
  const { frozen } = useScope.getState();
  const isWanted = isTriggered || spanSeconds < DETAIL_UNDER_SECONDS || frozen?.recording.hasDetail === false;
  if (isWanted !== askedForDetail) void bridge.setWantsDetail((askedForDetail = isWanted));
}

/** Call it after each frame has been added. */
export function completeFrozenScope(): void {
  const { frozen } = useScope.getState();
  if (!frozen || frozen.recording.hasDetail || !live.scope.hasDetail) return;
  frozen.recording.takeDetailFrom(live.scope);
  useScope.setState({ frozen: { ...frozen } });
}

useView.subscribe(({ isFrozen }, before) => isFrozen !== before.isFrozen && freeze(isFrozen));

useScope.subscribe(() => {
  askForDetail();
  repaint();
});

// The state is empty until main has sent it.
useStore.subscribe(({ display }: Partial<EffectState>, before: Partial<EffectState>) => {
  if (!display || display === before.display) return;
  if (display.comparedMode !== before.display?.comparedMode) live.scope.forget(COLUMN.compared);
  if (display.isTriggered !== before.display?.isTriggered) useScope.setState({ anchor: null, cursors: [] });
  askForDetail();
});
