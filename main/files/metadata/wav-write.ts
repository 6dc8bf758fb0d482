import { fieldsIn, text } from '../write/fields.js';
import { bextOf } from './bext.js';
import { leftBehind, withLeadingId3, type Carried } from './carried.js';
import { id3For, lostId3Frames } from './id3-write.js';
import { clamp, PLAIN_INSTRUMENT, type Metadata, type RawChunk } from './model.js';
import { tagsNamedIn } from './text-tags.js';
import { SMPL_DIRECTIONS } from './wav-read.js';

const { uint, chunk } = fieldsIn('little-endian');
const words = (...values: number[]): Buffer => Buffer.concat(values.map((value) => uint(4, value)));
const zeroEnded = (value: string): Buffer => Buffer.from(`${value}\0`);

function sampler({ instrument = PLAIN_INSTRUMENT, loops }: Metadata, sampleRate: number): Buffer[] {
  const pitchCents = clamp(100 * instrument.rootNote - instrument.tuneCents, 0, 12_799);
  const fraction = Math.round(((pitchCents % 100) / 100) * 2 ** 32);
  return [
    words(0, 0, Math.round(1e9 / sampleRate), Math.floor(pitchCents / 100), fraction, 0, 0, loops.length, 0),
    // A loop ends on its last frame here. Its id is kept clear of those of the markers.
    ...loops.map(({ direction, startFrame, endFrame }, i) =>
      words(0x20000 + i, SMPL_DIRECTIONS.indexOf(direction), startFrame, endFrame - 1, 0, 0),
    ),
  ];
}

export function wavTextChunks(metadata: Metadata): RawChunk[] {
  const { original, tags, pictures } = metadata;
  const info = tagsNamedIn('info', tags);
  const items = info.map(([id, value]) => chunk(id, zeroEnded(value)));
  const parts: RawChunk[] = info.length
    ? [{ id: 'LIST', content: Buffer.concat([text('INFO'), ...items]) }]
    : [];
  // INFO has few names and no stated encoding, so ID3 is added wherever that is not enough.
  const isInfoEnough = info.length === tags.length && info.every(([, value]) => /^[ -~]*$/.test(value));
  if (original.id3 || pictures.length || !isInfoEnough) parts.push({ id: 'id3 ', content: id3For(metadata) });
  return parts;
}

export function wavChunksOf(metadata: Metadata, sampleRate: number): Carried {
  const { original, tags, loops, instrument } = metadata;
  if (original.wav) return withLeadingId3(original.wav, 'id3 ', metadata);
  const parts: RawChunk[] = [];
  const add = (id: string, content: Buffer[]) => parts.push({ id, content: Buffer.concat(content) });

  const bext = bextOf(tags);
  if (bext) add('bext', [bext]);
  if (instrument || loops.length) add('smpl', sampler(metadata, sampleRate));
  if (instrument) {
    const { rootNote, tuneCents, gainDb, notes, velocities } = instrument;
    add('inst', [Buffer.of(rootNote, tuneCents, clamp(gainDb, -64, 64), ...notes, ...velocities)]);
  }
  const markers = metadata.markers.filter(({ frame }) => frame < 2 ** 32);
  const cues = markers.flatMap(({ frame }, i) => [words(i + 1, frame), text('data'), words(0, 0, frame)]);
  if (markers.length) add('cue ', [words(markers.length), ...cues]);
  const labels = markers.flatMap(({ label }, i) =>
    label ? [chunk('labl', words(i + 1), zeroEnded(label))] : [],
  );
  if (labels.length) add('LIST', [text('adtl'), ...labels]);

  parts.push(...wavTextChunks(metadata));

  const farMarkers = markers.length < metadata.markers.length ? ['the last markers'] : [];
  return {
    parts,
    warnings: leftBehind('WAV', [...metadata.formatBound, ...lostId3Frames(metadata), ...farMarkers]),
  };
}
