import type { Metadata } from './model.js';
import { descriptionOfTag, idOfTag, valuesByName } from './text-tags.js';

const UTF8 = '\x03';

const sevenBits = (size: number): Buffer => Buffer.from([21, 14, 7, 0].map((shift) => (size >> shift) & 127));

export function id3Tag(version: number, frames: Buffer[], flags = 0): Buffer {
  const body = Buffer.concat(frames);
  return Buffer.concat([Buffer.from('ID3'), Buffer.of(version, 0, flags), sevenBits(body.length), body]);
}

function frame(id: string, ...parts: (string | Buffer)[]): Buffer {
  const content = Buffer.concat([UTF8, ...parts].map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from(id), sevenBits(content.length), Buffer.alloc(2), content]);
}

/** The source's own tag if that says it all, or else one of version 2.4, the first that has UTF-8. */
export function id3For({ tags, pictures, original, hasOwnTags }: Metadata): Buffer {
  if (original.id3 && !hasOwnTags) return original.id3;
  const texts = [...valuesByName(tags)].map(([name, values]) => {
    const id = idOfTag('id3', name);
    // "XXX" is an unknown language, and the description after it is empty.
    if (id === 'COMM' || id === 'USLT') return frame(id, 'XXX\0', values.join('\n'));
    return frame(id ?? 'TXXX', id ? '' : `${descriptionOfTag(name)}\0`, values.join('\0'));
  });
  const images = pictures.map(({ mimeType, role, description, data }) =>
    frame('APIC', `${mimeType}\0`, Buffer.of(role), `${description}\0`, data),
  );
  return id3Tag(4, [...texts, ...images]);
}

/** What is lost where `id3For` has to make a new tag. */
export const lostId3Frames = ({ hasOwnTags, id3Bound }: Metadata): string[] => (hasOwnTags ? id3Bound : []);
