import { forgetLoudness, tagsOfBext } from './bext.js';
import { decoderOfCodePage, decodeText, type DecodeText } from './encodings.js';
import { readId3 } from './id3-read.js';
import { hasWholeLoop, MAX_ITEMS, PLAIN_INSTRUMENT } from './model.js';
import type { Loop, Metadata, RawChunk, Tag } from './model.js';
import { toLittleEndian } from './rifx.js';
import { chunksFrom } from '../containers/chunks.js';
import { idAt, slice, sourceOf } from '../containers/source.js';
import type { Parts } from './parts.js';
import { addOwnTags, tagOfId } from './text-tags.js';

/** Written anew, mere padding, or peaks, checksums, signatures and drawings of the old audio. */
const NOT_KEPT =
  /^(fmt |data|fact|ds64|junk|pad |fllr|fill|peak|levl|md5 |c2pa|ovwf|lgwv|dgda|minf|elm1|elmo|mext|wavl|slnt)$/i;
export const SMPL_DIRECTIONS: readonly Loop['direction'][] = ['forward', 'alternating', 'backward'];
export const AMBISONIC_TAIL = '00002107d3118644c8c1ca000000';
const ACID_ONE_SHOT = 1;

function readSampler(smpl: Buffer, metadata: Metadata): void {
  const loops = slice(smpl, 36, 24 * Math.min(smpl.readUInt32LE(28), MAX_ITEMS));
  metadata.loops = Array.from({ length: loops.length / 24 }, (_, i) => ({
    direction: SMPL_DIRECTIONS[loops.readUInt32LE(24 * i + 4)] ?? 'forward',
    startFrame: loops.readUInt32LE(24 * i + 8),
    endFrame: loops.readUInt32LE(24 * i + 12) + 1,
  })).filter(({ startFrame, endFrame }) => endFrame > startFrame);
  // The fraction says how sharp the recording is, which a sampler undoes.
  const pitchCents = 100 * smpl.readUInt32LE(12) + Math.round((100 * smpl.readUInt32LE(16)) / 2 ** 32);
  const rootNote = Math.round(pitchCents / 100);
  if (rootNote <= 127)
    metadata.instrument ??= { ...PLAIN_INSTRUMENT, rootNote, tuneCents: 100 * rootNote - pitchCents };
}

function readList(
  list: Buffer,
  labels: Map<number, string>,
  tags: Tag[],
  metadata: Metadata,
  decode: DecodeText,
): void {
  const type = idAt(list);
  if (type !== 'INFO' && type !== 'adtl') return void metadata.formatBound.push('a "LIST" chunk');
  for (const { id, offset, size } of chunksFrom(sourceOf(list), 4, true)) {
    const item = list.subarray(offset, offset + size);
    if (type === 'INFO') tags.push([tagOfId('info', id) ?? id.toUpperCase(), decode(item)]);
    else if (id === 'labl') labels.set(item.readUInt32LE(0), decode(item.subarray(4)));
    else if (id === 'note') metadata.formatBound.push('the notes on markers');
    else if (id === 'ltxt' && item.readUInt32LE(4) > 0) metadata.formatBound.push('the lengths of regions');
  }
}

/** A `CSET` chunk names the code page of the tags and labels, wherever it stands. */
function textDecoderOf(chunks: RawChunk[], { warnings }: Metadata): DecodeText {
  const page = chunks
    .find(({ id, content }) => id === 'CSET' && content.length >= 2)
    ?.content.readUInt16LE(0);
  const decode = decoderOfCodePage(page ?? 0);
  if (!decode)
    warnings.push(`its text is in code page ${page}, which is not known, so some letters may be wrong`);
  return decode ?? decodeText;
}

/** Fills in the common model. A chunk that makes no sense is still copied to a WAV, as it was found. */
export function interpretWavChunks(chunks: RawChunk[], metadata: Metadata): void {
  const decode = textDecoderOf(chunks, metadata);
  const labels = new Map<number, string>();
  const tags: Tag[] = [];
  let cues: [id: number, frame: number][] = [];
  for (const { id, content } of chunks) {
    try {
      if (id === 'smpl') readSampler(content, metadata);
      else if (id === 'LIST') readList(content, labels, tags, metadata, decode);
      else if (id === 'bext') tags.push(...tagsOfBext(content));
      else if (id === 'inst') {
        const [rootNote, tuneCents, gainDb, low, high, softest, hardest] = new Int8Array(
          slice(content, 0, 7),
        );
        metadata.instrument = {
          rootNote,
          tuneCents,
          gainDb,
          notes: [low, high],
          velocities: [softest, hardest],
        };
      } else if (id === 'cue ') {
        cues = Array.from({ length: Math.min(content.readUInt32LE(0), MAX_ITEMS) }, (_, i) => [
          content.readUInt32LE(4 + 24 * i),
          content.readUInt32LE(24 + 24 * i),
        ]);
      } else if (id === 'acid') {
        metadata.isLoop = !(content.readUInt32LE(0) & ACID_ONE_SHOT);
        const bpm = Number(content.readFloatLE(20).toFixed(3));
        if (metadata.isLoop && bpm > 0) tags.push(['BPM', String(bpm)]);
        metadata.formatBound.push('the "acid" chunk');
      } else if (!/^(id3 |CSET)$/i.test(id)) metadata.formatBound.push(`the "${id}" chunk`);
    } catch {
      metadata.formatBound.push(`the damaged "${id}" chunk`);
    }
  }
  addOwnTags(metadata, tags.slice(0, MAX_ITEMS));
  metadata.markers = cues.map(([id, frame]) => ({ frame, label: labels.get(id) ?? '' }));
}

/** With `isHeadOnly` the audio is not there to measure, so its stated length is believed. */
export function readWav(parts: Parts, start: number, isHeadOnly = false): void {
  const { source, metadata } = parts;
  const littleEndian = idAt(source.read(start, 4)) !== 'RIFX';
  const chunks: RawChunk[] = [];
  let frameBytes = 0;
  let dataBytes = 0;
  let longSize: number | undefined;
  metadata.original.wav = chunks;
  for (const place of chunksFrom(source, start + 12, littleEndian)) {
    const { id, offset, size } = place;
    const head = id === 'fmt ' || id === 'ds64' ? source.read(offset, Math.min(size, 40)) : Buffer.alloc(0);
    if (id === 'ds64' && head.length >= 16) longSize = Number(head.readBigUInt64LE(8));
    if (id === 'fmt ' && head.length >= 16) {
      const uint = (at: number, bytes: number) => head[littleEndian ? 'readUIntLE' : 'readUIntBE'](at, bytes);
      frameBytes = uint(12, 2);
      if (uint(0, 2) === 0xfffe && head.length === 40) {
        metadata.channelMask = uint(20, 4);
        metadata.isAmbisonic = head.toString('hex', 26) === AMBISONIC_TAIL;
      }
    }
    if (id === 'data') {
      if (size === 0xffffffff) place.size = longSize ?? size;
      dataBytes = isHeadOnly ? place.size : Math.min(place.size, source.size - offset);
    }
    // After a length that was never filled in comes audio, which can look like the start of a chunk.
    if (
      NOT_KEPT.test(id) ||
      (offset + size > source.size && !/^(LIST|id3 |smpl|cue |iXML|bext|acid|inst)$/i.test(id))
    )
      continue;
    parts.take(`"${id}" chunk`, offset, size, (found) => {
      const content = littleEndian ? found : toLittleEndian(id, found);
      if (!content) return parts.leave(`"${id}" chunk`, 'is big-endian');
      if (id === 'bext') forgetLoudness(content);
      if (id !== 'LIST' || idAt(content) !== 'wavl')
        chunks.push({ id, content: /^id3 $/i.test(id) ? readId3(content, metadata) : content });
    });
  }
  interpretWavChunks(chunks, metadata);
  metadata.isLoop ||= hasWholeLoop(metadata, dataBytes / frameBytes);
}
