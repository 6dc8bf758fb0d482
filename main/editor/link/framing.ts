// A message is its kind and its length, as 32-bit numbers with the low byte first, and then its bytes.
import { unescape } from 'node:querystring';
import { Report } from '../../../dsp/portable/report.js';
import { BLOCK_FRAMES, BLOCK_PLANES, MAX_MESSAGE_BYTES, type AudioBlock } from './messages.js';

export const KIND = { text: 1, audio: 2 } as const;
const HEADER_BYTES = 8;

/** An audio block starts with doubles: its rate, its channels, whether it has a key, and the report. */
const BLOCK_DOUBLES = 3 + Report.length;
const BLOCK_BYTES = 8 * BLOCK_DOUBLES + 4 * BLOCK_PLANES * BLOCK_FRAMES;

function framed(kind: number, bytes: Uint8Array): Buffer {
  const header = Buffer.alloc(HEADER_BYTES);
  header.writeUInt32LE(kind, 0);
  header.writeUInt32LE(bytes.length, 4);
  return Buffer.concat([header, bytes]);
}

/** A lone surrogate, which has no UTF-8, becomes U+FFFD. */
const encoded = (word: string | number): string => encodeURIComponent(Buffer.from(String(word)).toString());

export const encodeText = (...words: (string | number)[]): Buffer =>
  framed(KIND.text, Buffer.from(words.map(encoded).join(' ')));

export const decodeText = (bytes: Buffer): string[] =>
  bytes
    .toString()
    .split(' ')
    .map((word) => unescape(word));

export function encodeAudio({ sampleRate, channels, hasKey, report, planes }: AudioBlock): Buffer {
  const parts = [Float64Array.of(sampleRate, channels, Number(hasKey), ...report), ...planes];
  return framed(
    KIND.audio,
    Buffer.concat(parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength))),
  );
}

/** It throws unless the bytes are a block. */
export function decodeAudio(bytes: Buffer): AudioBlock {
  if (bytes.length !== BLOCK_BYTES) throw new RangeError(`an audio block has ${bytes.length} bytes`);
  const { buffer } = new Uint8Array(bytes);
  const [sampleRate, channels, hasKey] = new Float64Array(buffer, 0, 3);
  if (!(sampleRate >= 1000 && sampleRate <= 1e6))
    throw new RangeError(`an audio block has a rate of ${sampleRate} Hz`);
  const planeAt = (_: unknown, n: number) =>
    new Float32Array(buffer, 8 * BLOCK_DOUBLES + 4 * n * BLOCK_FRAMES, BLOCK_FRAMES);
  const report = new Float64Array(buffer, 8 * 3, Report.length);
  return {
    sampleRate,
    channels,
    hasKey: hasKey === 1,
    report,
    planes: Array.from({ length: BLOCK_PLANES }, planeAt),
  };
}

/** Cuts a stream into messages. */
export class Deframer {
  private pending: Buffer = Buffer.alloc(0);

  /** It throws at a header that is none, before it keeps any of that message. */
  *add(chunk: Buffer): Generator<{ kind: number; bytes: Buffer }> {
    this.pending = this.pending.length > 0 ? Buffer.concat([this.pending, chunk]) : chunk;
    while (this.pending.length >= HEADER_BYTES) {
      const [kind, length] = [this.pending.readUInt32LE(0), this.pending.readUInt32LE(4)];
      if ((kind !== KIND.text && kind !== KIND.audio) || length > MAX_MESSAGE_BYTES)
        throw new RangeError('this is no message of the link');
      if (this.pending.length < HEADER_BYTES + length) return;
      const bytes = this.pending.subarray(HEADER_BYTES, HEADER_BYTES + length);
      this.pending = this.pending.subarray(HEADER_BYTES + length);
      yield { kind, bytes };
    }
  }
}
