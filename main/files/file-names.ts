// On Linux a name is bytes, and old sample libraries have names in Latin-1 or Shift JIS. Node would turn each byte
// that is not UTF-8 into U+FFFD, and the file could not be opened again. Here such a byte becomes a lone surrogate
// from U+DC80 to U+DCFF, as in Python's PEP 383, so that a path stays a string. `nativePath` gives the bytes back.
import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readdirSync, readFileSync, realpathSync } from 'node:fs';

const ESCAPE_BASE = 0xdc00;
/** With the `u` flag, half of a true surrogate pair does not match. */
const ESCAPED_BYTE = /([\udc80-\udcff])/u;
/** Names on Windows and macOS are always Unicode. */
const HAS_BYTE_NAMES = process.platform !== 'win32' && process.platform !== 'darwin';

export function nameFromBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let name = '';
  for (let at = 0; at < bytes.length;) {
    const length = [1, 2, 3, 4].find((count) => isUtf8(bytes.subarray(at, at + count)));
    name += length ? bytes.toString('utf8', at, at + length) : String.fromCharCode(ESCAPE_BASE + bytes[at]);
    at += length ?? 1;
  }
  return name;
}

/** What `node:fs` must be given for a path. */
export function nativePath(path: string): string | Buffer {
  if (!HAS_BYTE_NAMES || !ESCAPED_BYTE.test(path)) return path;
  return Buffer.concat(
    path
      .split(ESCAPED_BYTE)
      .map((part, i) => (i % 2 === 1 ? Buffer.of(part.charCodeAt(0) - ESCAPE_BASE) : Buffer.from(part))),
  );
}

export const namesIn = (folder: string): string[] =>
  readdirSync(nativePath(folder), 'buffer').map(nameFromBytes);

export const realPathOf = (path: string): string =>
  nameFromBytes(
    HAS_BYTE_NAMES ? realpathSync.native(nativePath(path), 'buffer') : realpathSync(path, 'buffer'),
  );

/** The arguments after the script's name. Node has already replaced their bad bytes, but Linux keeps the originals. */
export function commandArguments(): string[] {
  const args = process.argv.slice(2);
  if (process.platform !== 'linux' || !args.some((arg) => arg.includes('\ufffd'))) return args;
  return readFileSync('/proc/self/cmdline', 'latin1')
    .split('\0')
    .slice(-args.length - 1, -1)
    .map((arg) => nameFromBytes(Buffer.from(arg, 'latin1')));
}

/** An absolute path for another program, valid until `release`. Node can pass on only arguments that are UTF-8. */
export function pathForProgram(path: string): { path: string; release: () => void } {
  const real = realPathOf(path);
  if (nativePath(real) === real) return { path: real, release: () => undefined };
  const fd = openSync(nativePath(real), 'r');
  return { path: `/proc/${process.pid}/fd/${fd}`, release: () => closeSync(fd) };
}
