// Every clock in JavaScript boxes its result, so these read C's into an array.
import { loadKoffi } from '../portaudio/koffi.js';

const C_LIBRARIES: Readonly<Record<string, string>> = { darwin: 'libSystem.dylib', win32: 'ucrtbase.dll' };
const TIME_UTC = 1;
/** Where a `timespec` has its fields, in 32-bit words. */
const [SECONDS, NANOSECONDS] = [0, 2];
/** Seconds since 1970 would leave a double too few digits for microseconds. */
const ORIGIN_MASK = 0xffffff;

function bindClock(): (time: Int32Array, base: number) => unknown {
  try {
    const name = process.platform === 'win32' ? '_timespec64_get' : 'timespec_get';
    return loadKoffi()
      .load(C_LIBRARIES[process.platform] ?? 'libc.so.6')
      .func(`int ${name}(void *, int)`);
  } catch {
    return (time) => ([time[SECONDS], time[NANOSECONDS]] = process.hrtime());
  }
}

const readTimespec = bindClock();
const timespec = new Int32Array(4);

/** Writes the time in seconds, which is the same in every thread. It allocates nothing. */
export function readClock(into: Float64Array, at: number): void {
  readTimespec(timespec, TIME_UTC);
  into[at] = (timespec[SECONDS] & ORIGIN_MASK) + timespec[NANOSECONDS] / 1e9;
}
