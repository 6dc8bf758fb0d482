import { setFlagsFromString } from 'node:v8';

/**
 * Keeps V8's pauses on the audio thread short, where naudiodon makes garbage with every block. Call it before that
 * thread starts.
 */
export function tameCollector(): void {
  // Once a heap looks idle, V8 compacts it three times over to give memory back. Each time outlasts a block or more.
  setFlagsFromString('--no-memory-reducer');
  // Helper threads have a lower priority, so on a busy machine the audio thread would wait for them.
  setFlagsFromString('--no-parallel-scavenge');
}
