// APE and ID3v1 tags, which end WavPack, Monkey's Audio, TTA, TAK, Musepack and some MP3 files.
import { decodeText } from './encodings.js';
import { genreOfNumber } from './genres.js';
import { FRONT_COVER, MAX_ITEMS, type Metadata, type Tag } from './model.js';
import { slice } from '../containers/source.js';
import type { Parts } from './parts.js';
import { addOwnTags, tagOfName } from './text-tags.js';

const ID3V1_BYTES = 128;
const APE_FOOTER_BYTES = 32;
const APE_BINARY = 2;
const BACK_COVER = 4;

function tagsOfId3v1(tag: Buffer): Tag[] {
  const text = (at: number, bytes: number) => decodeText(tag.subarray(at, at + bytes)).trim();
  return [
    ['TITLE', text(3, 30)],
    ['ARTIST', text(33, 30)],
    ['ALBUM', text(63, 30)],
    ['DATE', text(93, 4)],
    ['COMMENT', text(97, 30)],
    ['TRACKNUMBER', tag[125] === 0 && tag[126] > 0 ? String(tag[126]) : ''],
    ['GENRE', genreOfNumber(tag[127]) ?? ''],
  ];
}

function readApeItems(items: Buffer, count: number, metadata: Metadata): void {
  const tags: Tag[] = [];
  for (let at = 0, left = Math.min(count, MAX_ITEMS); left > 0; left--) {
    const key = decodeText(items.subarray(at + 8, at + 8 + 256));
    const value = slice(items, at + 9 + key.length, items.readUInt32LE(at));
    if (!(items[at + 4] & APE_BINARY)) {
      for (const text of value.toString().split('\0', 100)) tags.push([tagOfName(key), text]);
    } else if (/^cover art/i.test(key)) {
      // A file name comes before the picture.
      const data = value.subarray(value.indexOf(0) + 1);
      const mimeType = data.toString('latin1', 1, 4) === 'PNG' ? 'image/png' : 'image/jpeg';
      metadata.pictures.push({
        role: /back/i.test(key) ? BACK_COVER : FRONT_COVER,
        mimeType,
        description: '',
        data,
      });
      metadata.hasOwnTags = true;
    } else metadata.formatBound.push(`the "${key}" tag`);
    at += 9 + key.length + value.length;
  }
  addOwnTags(metadata, tags);
}

/** Where they disagree, ID3v2 wins over APE, and APE over ID3v1. */
export function readTrailingTags(parts: Parts): void {
  const { source, metadata } = parts;
  const before = (end: number, bytes: number) =>
    end < bytes ? Buffer.alloc(0) : source.read(end - bytes, bytes);
  const isApeFooter = (bytes: Buffer) => bytes.toString('latin1', 0, 8) === 'APETAGEX';
  const last = before(source.size, ID3V1_BYTES);
  const hasId3v1 = last.toString('latin1', 0, 3) === 'TAG' && !isApeFooter(last.subarray(-APE_FOOTER_BYTES));
  const end = source.size - (hasId3v1 ? ID3V1_BYTES : 0);
  const footer = before(end, APE_FOOTER_BYTES);
  if (isApeFooter(footer)) {
    const size = Math.min(footer.readUInt32LE(12), end);
    parts.take('APE tag', end - size, size, (items) =>
      readApeItems(items, footer.readUInt32LE(16), metadata),
    );
  }
  if (hasId3v1) addOwnTags(metadata, tagsOfId3v1(last));
}
