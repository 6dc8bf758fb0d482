import type { Route } from '../../devices/route.js';
import type { OpenStream } from './driver.js';

/** After a longer stall the clock skips ahead, and does not race to catch up. */
const MAX_CATCH_UP_MS = 250;
/** Nothing is played, so the thread wakes no more often than the meters need. */
const WAKE_MS = 8;

/** No device: the system clock paces the engine, so that the meters still work. */
export const silentDriver = ({ sampleRate, blockFrames }: Route): OpenStream => ({
  latencyFrames: 0,
  countsXruns: true,
  run(handler) {
    const nothing = new Float32Array(0);
    const sleeper = new Int32Array(new SharedArrayBuffer(4));
    const periodMs = (1000 * blockFrames) / sampleRate;
    for (let dueMs = performance.now(); !handler.isStopping; Atomics.wait(sleeper, 0, 0, WAKE_MS)) {
      const nowMs = performance.now();
      for (dueMs = Math.max(dueMs, nowMs - MAX_CATCH_UP_MS); dueMs <= nowMs; dueMs += periodMs)
        handler.process(nothing, nothing);
    }
  },
});
