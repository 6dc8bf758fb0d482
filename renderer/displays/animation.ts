import { useEffect, useRef } from 'react';
import { SCOPE_SPANS_SECONDS } from '../../ipc/preferences.js';
import type { Frame } from '../../ipc/frame.js';
import { useStore } from '../store/store.js';

type Painter = (elapsedSeconds: number) => void;

/** With no frame to draw, as in silence or while the audio starts, the displays still follow their settings this often. */
const IDLE_MS = 250;
/** After so much silence, even the widest scope has stopped moving. */
const STILL_SECONDS = SCOPE_SPANS_SECONDS.at(-1)! + 1;

const painters = new Set<Painter>();
let lastMs: number | undefined;
let silentSeconds = 0;
let request = 0;
let idleTimer = 0;

/** One pass serves every display. */
function paint(nowMs: number): void {
  request = 0;
  const elapsedSeconds = (nowMs - (lastMs ?? nowMs)) / 1000;
  lastMs = nowMs;
  for (const painter of painters) painter(elapsedSeconds);
  idleTimer = window.setTimeout(repaint, IDLE_MS);
}

function repaint(): void {
  if (request !== 0 || !useStore.getState().isVisible) return;
  clearTimeout(idleTimer);
  request = requestAnimationFrame(paint);
}

/** The displays are drawn once for each frame that moves them. */
export function repaintFor({ input, output, snapshot, seconds }: Frame): void {
  const isSilent = Math.max(...input.peak, ...output.peak) === 0 && snapshot.envelope < 1e-4;
  silentSeconds = isSilent ? silentSeconds + seconds : 0;
  if (silentSeconds < STILL_SECONDS) repaint();
}

useStore.subscribe(repaint);
addEventListener('resize', repaint);
addEventListener('pointermove', () => silentSeconds >= STILL_SECONDS && repaint());

/** Calls the latest `paint` whenever the displays are drawn, with no React render. */
export function useAnimation(paint: Painter): void {
  const latest = useRef(paint);
  useEffect(() => void (latest.current = paint));
  useEffect(() => {
    const painter: Painter = (elapsedSeconds) => latest.current(elapsedSeconds);
    painters.add(painter);
    repaint();
    return () => void painters.delete(painter);
  }, []);
}
