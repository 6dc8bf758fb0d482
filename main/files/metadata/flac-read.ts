import { readForeignChunks } from './foreign-read.js';
import { FLAC_MASKS } from './layouts.js';
import { hasWholeLoop, MAX_ITEMS, type FlacBlock, type Marker } from './model.js';
import { idAt } from '../containers/source.js';
import type { Parts } from './parts.js';
import { pictureOfBlock, readComments } from './vorbis-comments.js';

export const BLOCK = { streamInfo: 0, application: 2, comments: 4, cueSheet: 5, picture: 6 } as const;
/** The others are written anew, are padding, or hold byte positions. */
const KEPT = new Map<number, string>([
  [BLOCK.application, 'application block'],
  [BLOCK.comments, 'block of tags'],
  [BLOCK.cueSheet, 'cue sheet'],
  [BLOCK.picture, 'picture'],
]);

/** Where each track starts, which is at its index 1. The last track only marks the end. */
function trackMarkers(sheet: Buffer): Marker[] {
  const markers: Marker[] = [];
  for (let left = sheet.readUInt8(395) - 1, at = 396; left > 0; left--) {
    const indexes = Array.from({ length: sheet.readUInt8(at + 35) }, (_, i) => at + 36 + 12 * i);
    const first = indexes.find((index) => sheet[index + 8] === 1);
    const frame = Number(sheet.readBigUInt64BE(at) + (first ? sheet.readBigUInt64BE(first) : 0n));
    markers.push({ frame, label: `Track ${sheet[at + 8]}` });
    at += 36 + 12 * indexes.length;
  }
  return markers;
}

export function readFlac(parts: Parts, start: number): void {
  const { source, metadata } = parts;
  const blocks: FlacBlock[] = [];
  const foreign: Buffer[] = [];
  const packed = source.read(start + 18, 8).readBigUInt64BE();
  const channels = Number((packed >> 41n) & 7n) + 1;
  if (channels > 2) metadata.channelMask = FLAC_MASKS[channels];
  metadata.original.flac = blocks;
  for (let at = start + 4, count = 0, isLast = false; !isLast && count < MAX_ITEMS; count++) {
    const head = source.read(at, 4);
    const [type, size] = [head[0] & 127, head.readUIntBE(1, 3)];
    const name = KEPT.get(type);
    if (name)
      parts.take(name, at + 4, size, (content) => {
        if (type === BLOCK.application) {
          if (/^(riff|aiff)$/.test(idAt(content))) return void foreign.push(content);
          if (idAt(content) === 'w64 ') return parts.leave('stored Wave64 header', 'describes the old audio');
          metadata.formatBound.push('the application block');
        }
        if (type === BLOCK.cueSheet) metadata.markers = trackMarkers(content);
        if (type === BLOCK.picture) {
          metadata.pictures.push(pictureOfBlock(content));
          metadata.hasOwnTags = true;
        }
        blocks.push({ type, content: type === BLOCK.comments ? readComments(content, metadata) : content });
      });
    isLast = head[0] > 127;
    at += 4 + size;
  }
  if (foreign.length) readForeignChunks(foreign, metadata);
  metadata.isLoop ||= hasWholeLoop(metadata, Number(packed & (2n ** 36n - 1n)));
}
