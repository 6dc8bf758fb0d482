import { fieldsIn } from '../write/fields.js';
import { leftBehind, withLeadingId3, type Carried } from './carried.js';
import { id3For, lostId3Frames } from './id3-write.js';
import { CORE_AUDIO_BITMAP, isWorthStating } from './layouts.js';
import { PLAIN_INSTRUMENT, type Marker, type Metadata, type RawChunk } from './model.js';
import { tagsNamedIn, utf8Within } from './text-tags.js';

const { uint } = fieldsIn('big-endian');
const MAX_LOOPS = 2;
const MAX_MARKERS = 32_000;

function markerEntry({ frame, label }: Marker, index: number): Buffer {
  const name = utf8Within(label, 255);
  const pad = Buffer.alloc(1 - (name.length % 2));
  return Buffer.concat([uint(2, index + 1), uint(4, frame), uint(1, name.length), name, pad]);
}

export function aiffTextChunks(metadata: Metadata): RawChunk[] {
  const { tags, pictures, original } = metadata;
  const parts = tagsNamedIn('aiff', tags).map(([id, text]): RawChunk => ({ id, content: Buffer.from(text) }));
  if (original.id3 || tags.length || pictures.length) parts.push({ id: 'ID3 ', content: id3For(metadata) });
  return parts;
}

function converted(metadata: Metadata): Carried {
  const { instrument } = metadata;
  const parts: RawChunk[] = [];
  const lost = [...metadata.formatBound, ...lostId3Frames(metadata)];
  const markers = metadata.markers.filter(({ frame }) => frame < 2 ** 32).slice(0, MAX_MARKERS);
  const loops = metadata.loops
    .filter(({ direction, endFrame }) => direction !== 'backward' && endFrame < 2 ** 32)
    .slice(0, MAX_LOOPS);
  if (markers.length < metadata.markers.length) lost.push('the last markers');
  if (loops.length < metadata.loops.length) lost.push('backward loops and any after the second');

  // `push` gives the new length, which is the new marker's id.
  const idOf = (frame: number) =>
    markers.findIndex((marker) => marker.frame === frame) + 1 || markers.push({ frame, label: '' });
  const loopFields = [loops.at(0), loops.at(1)].flatMap((loop) =>
    loop ? [loop.direction === 'forward' ? 1 : 2, idOf(loop.startFrame), idOf(loop.endFrame)] : [0, 0, 0],
  );
  if (markers.length)
    parts.push({
      id: 'MARK',
      content: Buffer.concat([uint(2, markers.length), ...markers.map(markerEntry)]),
    });
  if (instrument || loops.length) {
    const { rootNote, tuneCents, notes, velocities, gainDb } = instrument ?? PLAIN_INSTRUMENT;
    const words = [gainDb & 0xffff, ...loopFields].map((value) => uint(2, value));
    const bytes = Buffer.of(rootNote, tuneCents, ...notes, ...velocities);
    parts.push({ id: 'INST', content: Buffer.concat([bytes, ...words]) });
  }
  parts.push(...aiffTextChunks(metadata));
  return {
    parts,
    warnings: leftBehind('AIFF', metadata.isAmbisonic ? [...lost, 'the ambisonic flag'] : lost),
  };
}

export function aiffChunksOf(metadata: Metadata, channels: number, channelMask: number): Carried {
  const { aiff } = metadata.original;
  const { parts, warnings } = aiff ? withLeadingId3(aiff, 'ID3 ', metadata) : converted(metadata);
  if (!isWorthStating(channelMask, channels) || parts.some(({ id }) => id === 'CHAN'))
    return { parts, warnings };
  const content = Buffer.concat([uint(4, CORE_AUDIO_BITMAP), uint(4, channelMask), uint(4, 0)]);
  return { parts: [{ id: 'CHAN', content }, ...parts], warnings };
}
