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

export async function readAll(path) {
  const reader = await openAudio(path);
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
