// Headers built by hand from the specifications, for the cases that FFmpeg will not write.
import { createPlanes } from '../dsp/core/audio.js';
import { openAudio } from '../main/files/read/open.js';
import { join } from './signals.js';

export function field(bytes, value, bigEndian = false) {
  const buffer = Buffer.alloc(bytes);
  buffer[bigEndian ? 'writeUIntBE' : 'writeUIntLE'](value < 0 ? value + 2 ** (8 * bytes) : value, 0, bytes);
  return buffer;
}

export function chunk(id, content, { size = content.length, bigEndian = false, padded = true } = {}) {
  return Buffer.concat([
    Buffer.from(id),
    field(4, size, bigEndian),
    content,
    Buffer.alloc(padded ? content.length % 2 : 0),
  ]);
}

export function fmt({
  tag = 1,
  channels = 1,
  rate = 48000,
  bits = 16,
  bytes = Math.ceil(bits / 8),
  bigEndian = false,
} = {}) {
  const fields = [
    [2, tag],
    [2, channels],
    [4, rate],
    [4, rate * bytes * channels],
    [2, bytes * channels],
    [2, bits],
  ];
  return chunk('fmt ', Buffer.concat(fields.map(([size, value]) => field(size, value, bigEndian))), {
    bigEndian,
  });
}

export const wave = (chunks, { id = 'RIFF', ...options } = {}) =>
  chunk(id, Buffer.concat([Buffer.from('WAVE'), ...chunks]), {
    bigEndian: id === 'RIFX',
    padded: false,
    ...options,
  });

/** An ID3v2 tag of padding alone. */
export const id3 = () => Buffer.concat([Buffer.from('ID3\x03\0\0\0\0\x01\x01'), Buffer.alloc(129)]);

/** Puts right the checksum of every page, so that damage gets as far as the decoder. */
export function resealOgg(bytes) {
  for (let at = 0; at + 27 <= bytes.length;) {
    const body = at + 27 + bytes[at + 26];
    const end = bytes.subarray(at + 27, body).reduce((sum, size) => sum + size, body);
    bytes.writeInt32LE(0, at + 22);
    let crc = 0;
    for (const byte of bytes.subarray(at, end)) {
      crc ^= byte << 24;
      for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
    }
    bytes.writeInt32LE(crc, at + 22);
    at = end;
  }
  return bytes;
}

export const readAll = async (path) => drain(await openAudio(path));

export async function drain(reader) {
  try {
    const blocks = [];
    for (let frames = 5000; frames === 5000;) {
      const planes = createPlanes(reader.info.channels, 5000);
      frames = await reader.read(planes);
      blocks.push(planes.map((plane) => plane.subarray(0, frames)));
    }
    return {
      ...reader.info,
      warnings: reader.warnings,
      planes: blocks[0].map((_, c) => join(...blocks.map((block) => block[c]))),
    };
  } finally {
    reader.close();
  }
}
