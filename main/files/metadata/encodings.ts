// Text from before UTF-8, in files that may or may not name their encoding.
import { isUtf8 } from 'node:buffer';

/** Windows-1252 from 0x80 to 0x9F, where it differs from Latin-1. Some versions of Node decode these wrongly. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The code pages whose names do not follow from their numbers. */
const CODE_PAGES: Readonly<Record<number, string>> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  20866: 'koi8-r',
  21866: 'koi8-u',
  65001: 'utf-8',
};

export type DecodeText = (bytes: Buffer) => string;

const beforeZero = (bytes: Buffer): Buffer =>
  bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes;

const windows1252: DecodeText = (bytes) =>
  beforeZero(bytes)
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);

/** Text up to its first zero, in no stated encoding. Windows-1252 is hardly ever valid UTF-8. */
export function decodeText(bytes: Buffer): string {
  const text = beforeZero(bytes);
  return isUtf8(text) ? text.toString() : windows1252(text);
}

/** For Apple's formats, which may also be in Mac OS Roman. The reading with more usual characters wins. */
export function decodeAppleText(bytes: Buffer): string {
  const text = beforeZero(bytes);
  if (isUtf8(text)) return text.toString();
  const usualCount = (reading: string) => reading.match(/[ß-öø-ü‘’“”–—©€]/g)?.length ?? 0;
  const [windows, mac] = [windows1252(text), new TextDecoder('macintosh').decode(text)];
  return usualCount(mac) > usualCount(windows) ? mac : windows;
}

/** For the code page in a WAV's `CSET` chunk. Undefined if it is not known. */
export function decoderOfCodePage(page: number): DecodeText | undefined {
  // RIFF's own numbers for "not stated" and for Latin-1.
  if (page === 0 || page === 1004) return decodeText;
  if (page === 1252 || page === 28591) return windows1252;
  try {
    const decoder = new TextDecoder(
      CODE_PAGES[page] ?? (page > 28590 ? `iso-8859-${page - 28590}` : `windows-${page}`),
    );
    return (bytes) => decoder.decode(beforeZero(bytes));
  } catch {
    return undefined;
  }
}
