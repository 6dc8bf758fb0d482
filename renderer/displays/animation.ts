import { useEffect, useRef } from 'react';
import type { Frame } from '../../ipc/frame.js';
import { useStore } from '../store/store.js';

type Painter = (elapsedSeconds: number) => void;

/** With no frame to draw, as in silence or while the audio starts, the displays still follow their settings this often. */
const IDLE_MS = 250;

/**
 * The least time between two drawings: every frame, every second one, and five times a second, past which digits are a
 * blur. A slower pace draws only along with the faster ones, so most frames touch a small part of the window.
 */
const PACES = {
  smooth: { leastSeconds: 0, ageSeconds: 0, painters: new Set<Painter>() },
  calm: { leastSeconds: 0.055, ageSeconds: 0, painters: new Set<Painter>() },
  text: { leastSeconds: 0.18, ageSeconds: 0, painters: new Set<Painter>() },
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
  for (const pace of Object.values(PACES)) pace.ageSeconds += elapsedSeconds;
  for (const pace of Object.values(PACES)) {
    if (pace.ageSeconds < pace.leastSeconds) break;
    for (const painter of pace.painters) painter(pace.ageSeconds);
    pace.ageSeconds = 0;
  }
  idleTimer = window.setTimeout(repaint, IDLE_MS);
}

function repaint(): void {
  if (request !== 0 || !useStore.getState().isVisible) return;
  clearTimeout(idleTimer);
  request = requestAnimationFrame(paint);
}

/** The displays are drawn once for each frame that moves them. */
export function repaintFor(frame: Frame): void {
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
