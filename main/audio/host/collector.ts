import { setFlagsFromString } from 'node:v8';

/**
 * Keeps V8's pauses on the audio thread short, where naudiodon makes garbage with every block. Call it before that
 * thread starts.
 */
export function configureCollector(): void {
  // Once a heap looks idle, V8 compacts it three times over to give memory back. Each time outlasts a block or more.
  setFlagsFromString('--no-memory-reducer');
  // Helper threads have a lower priority, so on a busy machine the audio thread would wait for them.
  setFlagsFromString('--no-parallel-scavenge');
}

/** About half a minute while a knob turns and the window is shown. */
const MESSAGES_PER_COLLECTION = 2000;
let messages = 0;

/**
 * Call it on the host's main thread for each message sent or received. A message leaves about 50 bytes that only a full
 * collection frees, and V8 hardly ever starts one for so small a heap. The audio thread has its own heap and keeps running.
 */
export function countMessage(): void {
  if (++messages % MESSAGES_PER_COLLECTION === 0) globalThis.gc?.();
}
