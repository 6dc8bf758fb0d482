// The tags, markers and root note of a Core Audio file.
import { cafChunks } from '../containers/caf-chunks.js';
import { decodeAppleText } from './encodings.js';
import { clamp, MAX_ITEMS, type Instrument, type Marker, type Tag } from './model.js';
import { slice } from '../containers/source.js';
import type { Parts } from './parts.js';
import { addOwnTags, tagOfName } from './text-tags.js';

const MARKER_BYTES = 28;

function tagsOf(info: Buffer): Tag[] {
  const texts = info.toString('utf8', 4).split('\0', 2 * MAX_ITEMS);
  const count = Math.min(info.readUInt32BE(0), Math.floor(texts.length / 2));
  return Array.from({ length: count }, (_, i) => [tagOfName(texts[2 * i]), texts[2 * i + 1]]);
}

function labelsOf(strings: Buffer): Map<number, string> {
  const count = strings.readUInt32BE(0);
  const texts = strings.subarray(4 + 12 * count);
  return new Map(
    Array.from({ length: Math.min(count, MAX_ITEMS) }, (_, i) => [
      strings.readUInt32BE(4 + 12 * i),
      decodeAppleText(texts.subarray(Number(strings.readBigUInt64BE(8 + 12 * i))).subarray(0, 1024)),
    ]),
  );
}

const markersOf = (mark: Buffer, labels: Map<number, string>): Marker[] =>
  Array.from({ length: Math.min(mark.readUInt32BE(4), MAX_ITEMS) }, (_, i) => ({
    frame: Math.round(mark.readDoubleBE(12 + MARKER_BYTES * i)),
    label: labels.get(mark.readUInt32BE(20 + MARKER_BYTES * i)) ?? '',
  })).filter(({ frame }) => frame >= 0);

function instrumentOf(inst: Buffer): Instrument {
  // The note's fraction says how sharp the recording is, which a sampler undoes.
  const pitch = clamp(inst.readFloatBE(0) || 0, 0, 127);
  const [low, high, softest, hardest] = slice(inst, 4, 4);
  return {
    rootNote: Math.round(pitch),
    tuneCents: Math.round(100 * (Math.round(pitch) - pitch)),
    gainDb: clamp(Math.round(inst.readFloatBE(8)) || 0, -64, 64),
    notes: [low, high],
    velocities: [softest, hardest],
  };
}

export function readCaf(parts: Parts, start: number): void {
  const { source, metadata } = parts;
  const chunks = [...cafChunks(source, start)];
  const take = (wanted: string, use: (content: Buffer) => void) => {
    for (const { id, offset, size } of chunks)
      if (id === wanted) parts.take(`"${id}" chunk`, offset, size, use);
  };
  let labels = new Map<number, string>();
  take('info', (info) => addOwnTags(metadata, tagsOf(info)));
  take('strg', (strings) => (labels = labelsOf(strings)));
  take('mark', (mark) => (metadata.markers = markersOf(mark, labels)));
  take('inst', (inst) => (metadata.instrument = instrumentOf(inst)));
  for (const { id } of chunks)
    if (/^(regn|midi|uuid|edct|umid)$/.test(id)) metadata.formatBound.push(`the "${id}" chunk`);
}
