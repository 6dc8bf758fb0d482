import { useRef, type CanvasHTMLAttributes, type MouseEvent, type RefObject } from 'react';
import { clamp } from '../../dsp/core/math.js';
import { SCOPE_SPANS_SECONDS, type EffectDisplay } from '../../ipc/preferences.js';
import { bridge } from '../store/bridge.js';
import { useStore } from '../store/store.js';
import { plotWidthOf } from './scope-plot.js';
import { currentView, useScope } from './scope-state.js';
import { LONGEST_TRIGGERED_SECONDS } from './scope-view.js';

const GRAB_PIXELS = 6;
const CLICK_PIXELS = 3;
/** A trackpad sends many small turns, which add up to a step. */
const WHEEL_STEP = 50;

export const spansFor = (isTriggered: boolean): EffectDisplay['spanSeconds'][] =>
  SCOPE_SPANS_SECONDS.filter((seconds) => !isTriggered || seconds <= LONGEST_TRIGGERED_SECONDS);

/** The moment under the pointer, and how long a pixel is. */
function pointOf({ currentTarget, clientX }: MouseEvent) {
  const box = currentTarget.getBoundingClientRect();
  const width = plotWidthOf(box.width);
  const { leftSeconds, spanSeconds, triggers } = currentView();
  const share = clamp((clientX - box.left) / width, 0, 1);
  const isStill = useScope.getState().frozen !== null || triggers.length > 0;
  return { share, seconds: leftSeconds + share * spanSeconds, pixelSeconds: spanSeconds / width, isStill };
}

function nearestCursor(seconds: number): number {
  const distances = useScope.getState().cursors.map((cursor) => Math.abs(cursor - seconds));
  return distances.indexOf(Math.min(...distances));
}

function setCursor(index: number, seconds: number): void {
  const cursors = [...useScope.getState().cursors];
  cursors[index] = seconds;
  useScope.setState({ cursors });
}

/** The wheel zooms. On a still picture a click sets a cursor, and a drag moves one or pans. */
export function useScopeGestures(
  pointerX: RefObject<number | null>,
): CanvasHTMLAttributes<HTMLCanvasElement> {
  const press = useRef<{ x: number; seconds: number; cursor: number | null; hasMoved: boolean }>(null);
  const turned = useRef(0);
  return {
    onWheel(event) {
      turned.current += event.deltaY;
      if (Math.abs(turned.current) < WHEEL_STEP) return;
      const { spanSeconds, isTriggered } = useStore.getState().display;
      const spans = spansFor(isTriggered);
      const next = spans[clamp(spans.indexOf(spanSeconds) + Math.sign(turned.current), 0, spans.length - 1)];
      turned.current = 0;
      const { seconds, share } = pointOf(event);
      if (useScope.getState().frozen) useScope.setState({ anchor: { seconds, share } });
      void bridge.setDisplay({ spanSeconds: next });
    },
    onPointerDown(event) {
      const { seconds, pixelSeconds, isStill } = pointOf(event);
      if (event.button !== 0 || !isStill) return;
      const nearest = nearestCursor(seconds);
      const isOnCursor =
        Math.abs(useScope.getState().cursors[nearest] - seconds) <= GRAB_PIXELS * pixelSeconds;
      press.current = { x: event.clientX, seconds, cursor: isOnCursor ? nearest : null, hasMoved: false };
      event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove(event) {
      const held = press.current;
      pointerX.current = held ? null : event.nativeEvent.offsetX;
      if (!held || !(held.hasMoved ||= Math.abs(event.clientX - held.x) > CLICK_PIXELS)) return;
      const { seconds, share } = pointOf(event);
      if (held.cursor !== null) setCursor(held.cursor, seconds);
      else if (useScope.getState().frozen) useScope.setState({ anchor: { seconds: held.seconds, share } });
    },
    onPointerUp() {
      const held = press.current;
      if (!held || held.hasMoved || held.cursor !== null) return;
      const { length } = useScope.getState().cursors;
      setCursor(length < 2 ? length : nearestCursor(held.seconds), held.seconds);
    },
    onLostPointerCapture: () => (press.current = null),
    onPointerEnter: (event) => (pointerX.current = event.nativeEvent.offsetX),
    onPointerLeave: () => (pointerX.current = null),
    onDoubleClick: () => useScope.setState({ cursors: [] }),
  };
}
