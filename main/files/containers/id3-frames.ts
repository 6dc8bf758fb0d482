// The frames of an ID3v2.2, 2.3 or 2.4 tag.
import { MAX_CHUNKS, slice } from './source.js';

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

export function* framesOf(tag: Buffer): Generator<Frame> {
  const [version, , flags] = tag.subarray(3);
  let body = slice(tag, 10, sevenBitSize(tag.subarray(6, 10)));
  if (flags & 0x80 && version < 4) body = resynchronised(body);
  let at = !(flags & 0x40) ? 0 : version === 4 ? sevenBitSize(body.subarray(0, 4)) : 4 + body.readUInt32BE(0);
  const [idBytes, headBytes] = version === 2 ? [3, 6] : [4, 10];
  for (let count = 0; at + headBytes <= body.length && count < MAX_CHUNKS; count++) {
    const id = body.toString('latin1', at, at + idBytes);
    if (!/^[A-Z0-9]{3}[A-Z0-9 ]?$/.test(id)) return;
    const sizeField = body.subarray(at + idBytes, at + 2 * idBytes);
    // Some writers of 2.4 use the plain size of 2.3, which a high bit gives away.
    const isSevenBit = version === 4 && sizeField.every((byte) => byte < 128);
    const size = isSevenBit ? sevenBitSize(sizeField) : sizeField.readUIntBE(0, idBytes);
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
