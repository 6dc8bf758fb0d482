import { useEffect, useRef } from 'react';
import { useStore } from '../store/store.js';

type Painter = (elapsedSeconds: number) => void;

const IDLE_MS = 250;

const painters = new Set<Painter>();
let lastMs: number | undefined;

let request = 0;

/** One loop serves every display. */
function loop(nowMs: number): void {
  request = requestAnimationFrame(loop);
  // While the audio is starting nothing moves, and its host has better use for the processor.
  if (!useStore.getState().status.stream && nowMs - (lastMs ?? -Infinity) < IDLE_MS) return;
  const elapsedSeconds = (nowMs - (lastMs ?? nowMs)) / 1000;
  lastMs = nowMs;
  for (const paint of painters) paint(elapsedSeconds);
}

// It runs only while the window is visible.
useStore.subscribe(({ isVisible }, before) => {
  if (isVisible === before.isVisible) return;
  cancelAnimationFrame(request);
  if (isVisible) request = requestAnimationFrame(loop);
});

/** Calls the latest `paint` at display rate, with no React render. */
export function useAnimation(paint: Painter): void {
  const latest = useRef(paint);
  useEffect(() => void (latest.current = paint));
  useEffect(() => {
    const painter: Painter = (elapsedSeconds) => latest.current(elapsedSeconds);
    painters.add(painter);
    return () => void painters.delete(painter);
  }, []);
}
