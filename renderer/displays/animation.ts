import { useEffect, useRef } from 'react';

type Painter = (elapsedSeconds: number) => void;

const painters = new Set<Painter>();
let lastMs: number | undefined;

/** One loop serves every display. Chromium stops it while the window is hidden. */
function loop(nowMs: number): void {
  const elapsedSeconds = (nowMs - (lastMs ?? nowMs)) / 1000;
  lastMs = nowMs;
  requestAnimationFrame(loop);
  for (const paint of painters) paint(elapsedSeconds);
}
requestAnimationFrame(loop);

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
