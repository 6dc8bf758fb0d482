// The frames of an ID3v2.2, 2.3 or 2.4 tag.
import { idAt, MAX_CHUNKS, slice } from './source.js';

interface Frame {
  id: string;
  whole: Buffer;
  /** Missing if it is compressed or encrypted. */
  content?: Buffer;
}

export const sevenBitSize = (bytes: Buffer): number =>
  bytes.reduce((size, byte) => size * 128 + (byte & 127), 0);

/** Takes out the zero that was put after each 0xFF to keep it from looking like MP3. */
const resynchronised = (bytes: Buffer): Buffer =>
  Buffer.from(bytes.filter((byte, i) => byte !== 0 || bytes[i - 1] !== 0xff));

/** How many frames lead on to another one, to padding or to the end, when their sizes are read in one way. */
function soundFrames(body: Buffer, start: number, sizeOf: (field: Buffer) => number): number {
  let count = 0;
  for (
    let at = start;
    count < MAX_CHUNKS && /^[A-Z0-9]{3}[A-Z0-9 ]$/.test(idAt(body, at)) && at + 10 <= body.length;
    count++
  ) {
    at += 10 + sizeOf(body.subarray(at + 4, at + 8));
    const isEnd = at <= body.length && body.subarray(at).every((byte) => byte === 0);
    if (isEnd) return Infinity;
  }
  return count;
}

/** Some writers of 2.4, iTunes among them, use the plain sizes of 2.3. The next frame's id tells which is meant. */
function hasPlainSizes(body: Buffer, start: number): boolean {
  const asSevenBits = (field: Buffer) => (field.every((byte) => byte < 128) ? sevenBitSize(field) : Infinity);
  return soundFrames(body, start, (field) => field.readUInt32BE(0)) > soundFrames(body, start, asSevenBits);
}

export function* framesOf(tag: Buffer): Generator<Frame> {
  const [version, , flags] = tag.subarray(3);
  let body = slice(tag, 10, sevenBitSize(tag.subarray(6, 10)));
  if (flags & 0x80 && version < 4) body = resynchronised(body);
  let at = !(flags & 0x40) ? 0 : version === 4 ? sevenBitSize(body.subarray(0, 4)) : 4 + body.readUInt32BE(0);
  const hasSevenBitSizes = version === 4 && !hasPlainSizes(body, at);
  const [idBytes, headBytes] = version === 2 ? [3, 6] : [4, 10];
  for (let count = 0; at + headBytes <= body.length && count < MAX_CHUNKS; count++) {
    const id = body.toString('latin1', at, at + idBytes);
    if (!/^[A-Z0-9]{3}[A-Z0-9 ]?$/.test(id)) return;
    const sizeField = body.subarray(at + idBytes, at + 2 * idBytes);
    const size = hasSevenBitSizes ? sevenBitSize(sizeField) : sizeField.readUIntBE(0, idBytes);
    const whole = slice(body, at, headBytes + size);
    at += whole.length;
    const format = version === 2 ? 0 : whole[9];
    let content = whole.subarray(headBytes);
    if (version === 4) {
      if (format & 2 || flags & 0x80) content = resynchronised(content);
      content = content.subarray((format & 0x40 ? 1 : 0) + (format & 1 ? 4 : 0));
    } else if (format & 0x20) content = content.subarray(1);
    yield { id, whole, content: format & (version === 4 ? 0x0c : 0xc0) ? undefined : content };
  }
}

/** The text of the comment in which iTunes states an MP3's delay and length. It is ASCII in any encoding. */
export const itunesGaplessOf = (tag: Buffer): string | undefined =>
  [...framesOf(tag)]
    .filter(({ id }) => /^(COMM?|TXXX?)$/.test(id))
    .map(({ content }) => content?.toString('latin1').replaceAll('\0', '') ?? '')
    .find((text) => /iTunSMPB/i.test(text));
