import { useEffect, useRef } from 'react';
import type { EffectFrame } from '../../ipc/frame.js';
import { useStore } from '../store/store.js';

type Painter = (elapsedSeconds: number) => void;

/** With no frame to draw, as in silence or while the audio starts, the displays still follow their settings this often. */
const IDLE_MS = 250;

const atMostEvery = (leastSeconds: number) => ({ leastSeconds, ageSeconds: 0, painters: new Set<Painter>() });

/**
 * By the least time between two drawings: every frame, every second and every third one, and five times a second, past
 * which digits are a blur. Most frames so touch a small part of the window.
 */
const PACES = {
  smooth: atMostEvery(0),
  lively: atMostEvery(0.055),
  calm: atMostEvery(0.085),
  text: atMostEvery(0.18),
};

export type Pace = keyof typeof PACES;

let lastMs: number | undefined;
let isStill = false;
let request = 0;
let idleTimer = 0;

/** One pass serves every display. */
function paint(nowMs: number): void {
  request = 0;
  const elapsedSeconds = (nowMs - (lastMs ?? nowMs)) / 1000;
  lastMs = nowMs;
  for (const each of Object.values(PACES)) {
    each.ageSeconds += elapsedSeconds;
    // Text goes along with the calm displays, so that the page is laid out once for both.
    if (each.ageSeconds < each.leastSeconds || (each === PACES.text && PACES.calm.ageSeconds > 0)) continue;
    for (const painter of each.painters) painter(each.ageSeconds);
    each.ageSeconds = 0;
  }
  idleTimer = window.setTimeout(repaint, IDLE_MS);
}

export function repaint(): void {
  if (request !== 0 || !useStore.getState().isVisible) return;
  clearTimeout(idleTimer);
  request = requestAnimationFrame(paint);
}

/** The displays are drawn once for each frame that moves them. */
export function repaintFor(frame: EffectFrame): void {
  isStill = frame.isStill;
  if (!isStill) repaint();
}

useStore.subscribe(repaint);
addEventListener('resize', repaint);
addEventListener('pointermove', () => isStill && repaint());

/** Calls the latest `paint` whenever the displays are drawn, with no React render. */
export function useAnimation(paint: Painter, pace: Pace = 'smooth'): void {
  const latest = useRef(paint);
  useEffect(() => void (latest.current = paint));
  useEffect(() => {
    const painter: Painter = (elapsedSeconds) => latest.current(elapsedSeconds);
    const { painters } = PACES[pace];
    painters.add(painter);
    repaint();
    return () => void painters.delete(painter);
  }, [pace]);
}
