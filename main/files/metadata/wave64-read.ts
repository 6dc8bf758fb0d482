// The metadata of a Wave64 file: WAV's chunks under longer names, and Sony's own list of tags.
import { wave64Chunks } from '../containers/wave64-chunks.js';
import { MAX_ITEMS, type RawChunk, type Tag } from './model.js';
import { idAt, slice } from '../containers/source.js';
import type { Parts } from './parts.js';
import { addOwnTags, tagOfId } from './text-tags.js';
import { interpretWavChunks } from './wav-read.js';

const SUMMARY_LIST = 'bc945f925a52d21186dc00c04f8edb8a';
const MARKER_LIST = '5662f7ab2d39d21186c700c04f8edb8a';

/** The ids of WAV's INFO list, with text in UTF-16. */
function tagsOfSummary(list: Buffer): Tag[] {
  let at = 4;
  return Array.from({ length: Math.min(list.readUInt32LE(0), MAX_ITEMS) }, () => {
    const id = idAt(list, at);
    const text = slice(list, at + 8, list.readUInt32LE(at + 4));
    at += 8 + text.length;
    return [tagOfId('info', id) ?? id, text.toString('utf16le').split('\0')[0]];
  });
}

export function readWave64(parts: Parts, start: number): void {
  const { source, metadata } = parts;
  const chunks: RawChunk[] = [];
  for (const { id: letters, guid, offset, size } of wave64Chunks(source, start)) {
    const id = letters.replace('list', 'LIST');
    if (size < 0) break;
    if (guid === SUMMARY_LIST)
      parts.take('list of tags', offset, size, (list) => addOwnTags(metadata, tagsOfSummary(list)));
    else if (guid === MARKER_LIST) metadata.formatBound.push("Wave64's list of markers");
    else if (/^(LIST|bext|smpl|inst|cue |acid|iXML|CSET)$/.test(id))
      parts.take(`"${id}" chunk`, offset, size, (content) => chunks.push({ id, content }));
  }
  interpretWavChunks(chunks, metadata);
}
