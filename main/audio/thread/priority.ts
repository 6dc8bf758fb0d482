import { readdirSync } from 'node:fs';
import { setPriority } from 'node:os';
import { promisify } from 'node:util';
import type { HostApiFacts } from '../portaudio/host-apis.js';
import { loadKoffi } from '../portaudio/koffi.js';

const SCHED_OTHER = 0;
const SCHED_FIFO = 1;
const SCHED_RESET_ON_FORK = 0x4000_0000;
/** Just under a JACK client's, so that a sound server always goes first. */
const LINUX_PRIORITY = 4;
const LOWEST_LINUX_PRIORITY = 1;
/** What the sound servers give their own ordinary threads. */
const NICENESS = -11;
const QOS_USER_INTERACTIVE = 0x21;
const TIMER_PERIOD_MS = 1;

/** The system's call that raises the thread that makes it, and whether its result means real time. */
interface Raise {
  library: string;
  prototype: string;
  args: unknown[];
  isRealtime: (result: unknown) => boolean;
}

const RAISES: Readonly<Record<string, Raise>> = {
  win32: {
    library: 'avrt.dll',
    prototype: 'void *__stdcall AvSetMmThreadCharacteristicsW(str16, void *)',
    args: ['Pro Audio', new Uint32Array(1)],
    isRealtime: Boolean,
  },
  // The highest class that needs no promise about timing, which is not quite real-time.
  darwin: {
    library: 'libSystem.dylib',
    prototype: 'int pthread_set_qos_class_self_np(int, int)',
    args: [QOS_USER_INTERACTIVE, 0],
    isRealtime: () => false,
  },
  linux: {
    library: 'libc.so.6',
    prototype: 'int sched_setscheduler(int, int, void *)',
    args: [0, SCHED_FIFO, Int32Array.of(LINUX_PRIORITY)],
    isRealtime: (result) => result === 0,
  },
};

/**
 * Windows ends a sleep only on a timer tick, every 15.6 ms by default, which is longer than our buffers. PortAudio's
 * blocking calls wait by sleeping, and it asks for a 1 ms tick only in its callback threads. The request lasts until
 * the process ends.
 */
function requestFineTimer(): void {
  if (process.platform !== 'win32') return;
  loadKoffi().load('winmm.dll').func('uint32_t __stdcall timeBeginPeriod(uint32_t)')(TIMER_PERIOD_MS);
}

const linuxThreads = (): number[] => readdirSync('/proc/self/task').map(Number);

/**
 * Raises the calling thread and the pool's, which carries naudiodon's reads and writes, and returns whether both are
 * now real-time. The host's pool has one thread, so one call reaches all of it. On Linux, PortAudio's thread
 * inherits the priority. Where PortAudio `spins`, the threads only get a larger share of the processor.
 */
export async function requestRealtime({ spins }: Pick<HostApiFacts, 'spins'> = {}): Promise<boolean> {
  try {
    if (spins) {
      for (const thread of linuxThreads()) setPriority(thread, NICENESS);
      return false;
    }
    requestFineTimer();
    const { library, prototype, args, isRealtime } = RAISES[process.platform];
    const raise = loadKoffi().load(library).func(prototype);
    const inPool = promisify(raise.async) as (...args: unknown[]) => Promise<unknown>;
    return [await inPool(...args), raise(...args)].every(isRealtime);
  } catch {
    return false;
  }
}

/**
 * The audio thread shares locks with the host's other threads: the allocator's, and those of V8's compiler and
 * collector. Linux does not lend a waiter's priority to their holder, and on a busy machine an ordinary thread can
 * sit on one for a third of a second. So all of them go just above ordinary work, though what they start does not.
 * Call it once the stream is open, since a sound server's client brings threads of its own.
 */
export function raiseLockHolders(): void {
  if (process.platform !== 'linux') return;
  const libc = loadKoffi().load(RAISES.linux.library);
  const policyOf = libc.func('int sched_getscheduler(int)');
  const raise = libc.func(RAISES.linux.prototype);
  for (const thread of linuxThreads()) {
    if (policyOf(thread) === SCHED_OTHER)
      raise(thread, SCHED_FIFO | SCHED_RESET_ON_FORK, Int32Array.of(LOWEST_LINUX_PRIORITY));
  }
}
