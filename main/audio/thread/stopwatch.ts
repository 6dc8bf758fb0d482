import { loadKoffi } from '../portaudio/koffi.js';

const C_LIBRARIES: Readonly<Record<string, string>> = { darwin: 'libSystem.dylib', win32: 'ucrtbase.dll' };
const TIME_UTC = 1;
/** Where a `timespec` has its nanoseconds, in 32-bit words. */
const NANOSECONDS = 2;

/** Every clock in JavaScript boxes its result, so this reads C's into an array. */
function bindClock(): (time: Int32Array, base: number) => unknown {
  try {
    const name = process.platform === 'win32' ? '_timespec64_get' : 'timespec_get';
    return loadKoffi()
      .load(C_LIBRARIES[process.platform] ?? 'libc.so.6')
      .func(`int ${name}(void *, int)`);
  } catch {
    return (time) => (time[NANOSECONDS] = process.hrtime()[1]);
  }
}

const readClock = bindClock();

/** Times a stretch of under a second, without allocating. */
export class Stopwatch {
  private readonly started = new Int32Array(4);
  private readonly now = new Int32Array(4);

  start(): void {
    readClock(this.started, TIME_UTC);
  }

  get elapsedNs(): number {
    readClock(this.now, TIME_UTC);
    const ns = this.now[NANOSECONDS] - this.started[NANOSECONDS];
    return ns < 0 ? ns + 1e9 : ns;
  }
}
