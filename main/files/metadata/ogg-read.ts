// The comments of an Ogg file's first stream, which are its second packet.
import { OGG_MASKS } from './layouts.js';
import { MAX_ITEMS } from './model.js';
import { idAt, MAX_PART_BYTES, type Source } from '../containers/source.js';
import type { Parts } from './parts.js';
import { readComments } from './vorbis-comments.js';

const PAGE_HEAD_BYTES = 27;

/** Undefined if they are cut off or too large. */
function firstTwoPackets(source: Source, start: number): Buffer[] | undefined {
  const packets: Buffer[][] = [[]];
  const serial = source.read(start + 14, 4);
  for (let at = start, count = 0; at - start < MAX_PART_BYTES && count < MAX_ITEMS; count++) {
    const head = source.read(at, PAGE_HEAD_BYTES + 255);
    if (head.length < PAGE_HEAD_BYTES || idAt(head) !== 'OggS') break;
    const segments = head.subarray(PAGE_HEAD_BYTES, PAGE_HEAD_BYTES + head[26]);
    at += PAGE_HEAD_BYTES + segments.length;
    const body = source.read(
      at,
      segments.reduce((sum, length) => sum + length, 0),
    );
    at += body.length;
    if (!serial.equals(head.subarray(14, 18))) continue;
    let done = 0;
    for (const length of segments) {
      packets[packets.length - 1].push(body.subarray(done, (done += length)));
      if (length < 255 && packets.push([]) > 2) return packets.map((pieces) => Buffer.concat(pieces));
    }
  }
  return undefined;
}

export function readOgg(parts: Parts, start: number): void {
  const [head, comments] = firstTwoPackets(parts.source, start) ?? [];
  if (!head) return parts.leave('block of tags', 'is damaged or too large');
  if (head.toString('latin1', 1, 5) === 'FLAC')
    return void readComments(comments.subarray(4), parts.metadata);
  if (head.toString('latin1', 0, 5) === 'Speex') return void readComments(comments, parts.metadata);
  const isOpus = head.toString('latin1', 0, 8) === 'OpusHead';
  if (!isOpus && head.toString('latin1', 1, 7) !== 'vorbis') return;
  // Only the first of Opus's mapping families names speakers.
  const channels = !isOpus ? head[11] : head[18] === 1 ? head[9] : 0;
  if (channels > 2) parts.metadata.channelMask = OGG_MASKS[channels];
  readComments(comments.subarray(isOpus ? 8 : 7), parts.metadata);
}
