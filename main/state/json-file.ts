// The one place where settings and presets meet the disk.
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { nativePath } from '../files/file-names.js';
import { writeWhole } from '../files/output-file.js';

const MAX_BYTES = 1 << 20;

/** A file from a later release. It is never changed or moved. */
export class NewerVersionError extends Error {}

/** JSON starts with an ASCII character, so UTF-16 shows in the first two bytes, with or without a byte-order mark. */
function decodeText(bytes: Buffer): string {
  const isUtf16 = (high: number) => bytes[high] === 0 || (bytes[high] === 0xfe && bytes[1 - high] === 0xff);
  try {
    return new TextDecoder(isUtf16(1) ? 'utf-16le' : isUtf16(0) ? 'utf-16be' : 'utf-8', {
      fatal: true,
    }).decode(bytes);
  } catch {
    throw new Error('its text is neither UTF-8 nor UTF-16; save it as UTF-8');
  }
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function readJson(path: string): unknown {
  const stats = statSync(nativePath(path));
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
  if (stats.size > MAX_BYTES) throw new Error('it is over 1 MB, which is far too large');
  // Trimming also takes a second byte-order mark, and DOS's end-of-file character is dropped.
  const text = decodeText(readFileSync(nativePath(path)))
    .replace('\x1a', '')
    .trim();
  if (text === '') throw new Error('the file is empty');
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`it is not valid JSON (${(cause as Error).message.replace(/[\s\p{Cc}]+/gu, ' ')})`, {
      cause,
    });
  }
}

/** Returns the other fields of an object whose `version` this release can read. */
export function checkVersion(json: unknown, newest: number): Record<string, unknown> {
  if (!isRecord(json)) throw new Error('it does not hold a JSON object');
  const { version, ...fields } = json;
  const number = typeof version === 'string' ? Number(version) : version;
  if (typeof number === 'number' && number > newest) {
    throw new NewerVersionError(
      `it is from a newer Smolder (format ${number}, and this one reads up to ${newest})`,
    );
  }
  if (number !== newest) throw new Error(`it needs "version": ${newest}`);
  return fields;
}

export async function writeJson(path: string, json: object, force = true): Promise<void> {
  mkdirSync(dirname(path), { recursive: true });
  await writeWhole(path, { force, durable: true }, (sink) =>
    sink.write(Buffer.from(`${JSON.stringify(json, null, 2)}\n`), 0),
  );
}
