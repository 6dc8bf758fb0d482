/** Each Buffer leaves 8 bytes behind, so this is 2 MB: 23 minutes of blocks of 256 at 48 kHz. */
const BUFFERS_PER_SWEEP = 2 ** 18;
/** V8 starts to collect its whole heap once the memory that it holds outside has grown by 64 MB. */
const TRIGGER_BYTES = 65 * 2 ** 20;
/** Node's V8 has no such table, and from version 13 it is swept with the young heap. */
const IS_NEEDED = process.versions.v8.includes('electron') && parseInt(process.versions.v8) < 13;

/**
 * Electron's V8 keeps a table entry for each Buffer, and frees it only when it collects the whole heap. A thread whose
 * garbage all dies young hardly ever does that, so the table would grow for hours. Call the result for each Buffer.
 * It starts a collection that works in steps, where `gc()` would stop the thread for all of it.
 */
export function bufferSweeper(): () => void {
  let buffers = 0;
  return () => {
    // It is never written, so it takes addresses and no memory.
    if (IS_NEEDED && ++buffers % BUFFERS_PER_SWEEP === 0) void new ArrayBuffer(TRIGGER_BYTES);
  };
}
