import { decodeAppleText } from './encodings.js';
import { readId3 } from './id3-read.js';
import { maskOfChan } from './layouts.js';
import { hasWholeLoop, type Marker, type Metadata, type RawChunk, type Tag } from './model.js';
import { chunksFrom } from '../containers/chunks.js';
import { slice } from '../containers/source.js';
import type { Parts } from './parts.js';
import { addOwnTags, tagOfId } from './text-tags.js';

/** Written anew, mere padding, or peaks, checksums and drawings of the old audio. */
const NOT_KEPT = /^(comm|ssnd|fver|fllr|junk|peak|hash|md5 |ovwf|lgwv|wave)$/i;
const BASC_ONE_SHOT = 2;

function markersOf(mark: Buffer): Map<number, Marker> {
  const markers = new Map<number, Marker>();
  for (let left = mark.readUInt16BE(0), at = 2; left > 0; left--) {
    const label = slice(mark, at + 7, mark.readUInt8(at + 6));
    markers.set(mark.readUInt16BE(at), { frame: mark.readUInt32BE(at + 2), label: decodeAppleText(label) });
    at += 7 + (label.length | 1);
  }
  return markers;
}

function readInstrument(inst: Buffer, markers: Map<number, Marker>, metadata: Metadata): void {
  const [rootNote, tuneCents, low, high, softest, hardest] = new Int8Array(slice(inst, 0, 6));
  const gainDb = inst.readInt16BE(6);
  metadata.instrument = { rootNote, tuneCents, gainDb, notes: [low, high], velocities: [softest, hardest] };
  const ends = new Set<number>();
  // The sustain loop, then the release loop. A marker stands between frames, so the end is exclusive.
  for (const at of [8, 14]) {
    const [mode, startId, endId] = [0, 2, 4].map((field) => inst.readUInt16BE(at + field));
    const [start, end] = [markers.get(startId), markers.get(endId)];
    if (mode === 0 || !start || !end || start.frame >= end.frame) continue;
    const direction = mode === 2 ? 'alternating' : 'forward';
    metadata.loops.push({ startFrame: start.frame, endFrame: end.frame, direction });
    ends.add(startId).add(endId);
  }
  // A marker with no label is only there to hold its loop.
  for (const id of ends) if (!markers.get(id)?.label) markers.delete(id);
}

/** Fills in the common model. A chunk that makes no sense is still copied to an AIFF, as it was found. */
function interpret(chunks: RawChunk[], seconds: number, metadata: Metadata): void {
  const tags: Tag[] = [];
  let markers = new Map<number, Marker>();
  // INST points at markers, wherever those stand.
  for (const { id, content } of chunks.toSorted(
    (a, b) => Number(a.id === 'INST') - Number(b.id === 'INST'),
  )) {
    const name = tagOfId('aiff', id);
    try {
      if (name) tags.push([name, decodeAppleText(content)]);
      else if (id === 'MARK') markers = markersOf(content);
      else if (id === 'INST') readInstrument(content, markers, metadata);
      else if (id === 'COMT') {
        for (let left = content.readUInt16BE(0), at = 2; left > 0; left--) {
          const comment = slice(content, at + 8, content.readUInt16BE(at + 6));
          tags.push(['COMMENT', decodeAppleText(comment)]);
          at += 8 + comment.length + (comment.length % 2);
        }
      } else if (id === 'CHAN') {
        metadata.channelMask = maskOfChan(content);
        if (metadata.channelMask === undefined) metadata.formatBound.push('the order of the speakers');
      } else if (id === 'basc') {
        const beats = content.readUInt32BE(4);
        metadata.isLoop = beats > 0 && content.readUInt16BE(16) !== BASC_ONE_SHOT;
        if (metadata.isLoop && seconds > 0)
          tags.push(['BPM', String(Number(((60 * beats) / seconds).toFixed(2)))]);
        metadata.formatBound.push('the "basc" chunk');
      } else if (!/^id3 $/i.test(id)) metadata.formatBound.push(`the "${id}" chunk`);
    } catch {
      metadata.formatBound.push(`the damaged "${id}" chunk`);
    }
  }
  addOwnTags(metadata, tags);
  metadata.markers = [...markers.values()];
}

export function readAiff(parts: Parts, start: number): void {
  const { source, metadata } = parts;
  const chunks: RawChunk[] = [];
  let frames = 0;
  let sampleRate = 0;
  metadata.original.aiff = chunks;
  for (const { id, offset, size } of chunksFrom(source, start + 12, false)) {
    if (id === 'COMM') {
      const common = source.read(offset, 18);
      frames = common.readUInt32BE(2);
      sampleRate = common.readUInt32BE(10) * 2 ** (common.readUInt16BE(8) - 16383 - 31);
    }
    if (NOT_KEPT.test(id)) continue;
    parts.take(`"${id}" chunk`, offset, size, (content) =>
      chunks.push({ id, content: /^id3 $/i.test(id) ? readId3(content, metadata) : content }),
    );
  }
  interpret(chunks, frames / sampleRate, metadata);
  metadata.isLoop ||= hasWholeLoop(metadata, frames);
}
