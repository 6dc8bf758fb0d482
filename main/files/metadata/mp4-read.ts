// The tags and covers of MP4, M4A and QuickTime files.
import { decodeAppleText } from './encodings.js';
import { genreOfNumber } from './genres.js';
import { FRONT_COVER, type Metadata, type Tag } from './model.js';
import { boxesAt, boxesIn, contentOf, freeformName } from '../containers/mp4-boxes.js';
import { slice, sourceOf } from '../containers/source.js';
import type { Parts } from './parts.js';
import { addOwnTags, tagOfId, tagOfName } from './text-tags.js';

const DATA_TYPE = { implicit: 0, utf8: 1, utf16: 2, signed: 21, unsigned: 22 } as const;
const IMAGE_TYPES: Readonly<Record<number, string>> = { 13: 'image/jpeg', 14: 'image/png', 27: 'image/bmp' };

function textOf(id: string, type: number, value: Buffer): string | undefined {
  if (id === 'gnre') return genreOfNumber(value.readUInt16BE(0) - 1);
  if (id === 'trkn' || id === 'disk')
    return [value.readUInt16BE(2), value.readUInt16BE(4) || []].flat().join('/');
  if (type === DATA_TYPE.utf8) return value.toString();
  if (type === DATA_TYPE.utf16) return Buffer.from(value).swap16().toString('utf16le');
  const isNumber = type === DATA_TYPE.signed || type === DATA_TYPE.unsigned || type === DATA_TYPE.implicit;
  return isNumber && value.length <= 4 ? String(value.readUIntBE(0, value.length)) : undefined;
}

function readItem(id: string, name: string | undefined, item: Buffer, metadata: Metadata): Tag[] {
  const source = sourceOf(item);
  return boxesAt(source, 'data').flatMap((box): Tag[] => {
    const data = contentOf(source, box);
    const [type, value] = [data.readUInt32BE(0), data.subarray(8)];
    if (id === 'covr' || type in IMAGE_TYPES) {
      const mimeType = IMAGE_TYPES[type] ?? 'image/jpeg';
      metadata.pictures.push({ role: FRONT_COVER, mimeType, description: '', data: value });
      metadata.hasOwnTags = true;
      return [];
    }
    const text = textOf(id, type, value);
    if (name && text !== undefined) return [[name, text]];
    // The other numbers are the iTunes Store's ids and flags.
    if (type === DATA_TYPE.utf8) metadata.formatBound.push(`the "${id}" tag`);
    return [];
  });
}

export function readMp4(parts: Parts): void {
  const { source, metadata } = parts;
  const tags: Tag[] = [];
  for (const meta of [...boxesAt(source, 'moov/udta/meta'), ...boxesAt(source, 'moov/meta')]) {
    // QuickTime numbers its items from 1, and lists their names apart.
    const keyList = sourceOf(contentOf(source, boxesAt(source, 'keys', meta).at(0)).subarray(8));
    const keys = boxesIn(keyList).map((key) => contentOf(keyList, key).toString());
    for (const { id, offset, size } of boxesAt(source, 'ilst', meta).flatMap((list) => boxesIn(source, list)))
      parts.take('MP4 tag', offset, size, (item) => {
        const spelled =
          id === '----'
            ? freeformName(sourceOf(item))
            : keys.at(Buffer.from(id, 'latin1').readUInt32BE() - 1);
        const name = spelled ? tagOfName(spelled.replace('com.apple.quicktime.', '')) : tagOfId('mp4', id);
        tags.push(...readItem(id, name, item, metadata));
      });
  }
  // QuickTime's older tags are a length, a language and the text.
  for (const { id, offset, size } of boxesAt(source, 'moov/udta').flatMap((box) => boxesIn(source, box))) {
    const name = tagOfId('mp4', id);
    if (id[0] === '©' && name && !tags.some(([other]) => other === name))
      parts.take('QuickTime tag', offset, size, (item) =>
        tags.push([name, decodeAppleText(slice(item, 4, item.readUInt16BE(0)))]),
      );
    if (id === 'chpl') metadata.formatBound.push('the chapters');
  }
  addOwnTags(metadata, tags);
}
