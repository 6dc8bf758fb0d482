import { loadKoffi } from '../portaudio/koffi.js';

const SCHED_FIFO = 1;
/** Just under a JACK client's, so that a sound server always goes first. */
const LINUX_PRIORITY = 4;
const QOS_USER_INTERACTIVE = 0x21;

/**
 * Raises the calling thread, and returns whether it is now real-time. On Linux, threads that it starts
 * afterwards inherit that: PortAudio's, and the pool that carries naudiodon's reads and writes.
 */
export function requestRealtime(): boolean {
  try {
    const koffi = loadKoffi();
    if (process.platform === 'win32') {
      return Boolean(
        koffi.load('avrt.dll').func('void *__stdcall AvSetMmThreadCharacteristicsW(str16, void *)')(
          'Pro Audio',
          new Uint32Array(1),
        ),
      );
    }
    if (process.platform === 'darwin') {
      // The highest class that needs no promise about timing, which is not quite real-time.
      koffi.load('libSystem.dylib').func('int pthread_set_qos_class_self_np(int, int)')(
        QOS_USER_INTERACTIVE,
        0,
      );
      return false;
    }
    return (
      koffi.load('libc.so.6').func('int sched_setscheduler(int, int, void *)')(
        0,
        SCHED_FIFO,
        Int32Array.of(LINUX_PRIORITY),
      ) === 0
    );
  } catch {
    return false;
  }
}
