// The WAV or AIFF chunks that `flac --keep-foreign-metadata` stores, one to an application block.
import { readAiff } from './aiff-read.js';
import { aiffTextChunks } from './aiff-write.js';
import { emptyMetadata, type Metadata, type RawChunk } from './model.js';
import { idAt, sourceOf } from '../containers/source.js';
import { Parts } from './parts.js';
import { addOwnTags, tagOfId } from './text-tags.js';
import { readWav } from './wav-read.js';
import { wavTextChunks } from './wav-write.js';

const isText = ({ id, content }: RawChunk): boolean =>
  /^(id3 |COMT)$/i.test(id) ||
  tagOfId('aiff', id) !== undefined ||
  (id === 'LIST' && idAt(content) === 'INFO');

function fingerprint({ tags, pictures }: Metadata): string {
  return JSON.stringify([tags.toSorted(), pictures.map(({ data }) => data.length)]);
}

/** `blocks` each start with their application id. Call it once the FLAC's own tags, which win, have been read. */
export function readForeignChunks(blocks: Buffer[], metadata: Metadata): void {
  const format = idAt(blocks[0]) === 'aiff' ? 'aiff' : 'wav';
  // Only the head of the audio chunk is stored. Without it, the rest is a file that holds no audio.
  const file = blocks.map((block) => block.subarray(4)).filter((chunk) => !/^(data|SSND)$/.test(idAt(chunk)));
  const stored = emptyMetadata();
  (format === 'aiff' ? readAiff : readWav)(new Parts(sourceOf(Buffer.concat(file)), stored), 0);

  addOwnTags(metadata, stored.tags);
  if (metadata.pictures.length === 0) metadata.pictures = stored.pictures;
  if (stored.markers.length) metadata.markers = stored.markers;
  if (stored.loops.length) metadata.loops = stored.loops;
  metadata.instrument = stored.instrument;
  metadata.isLoop = stored.isLoop;
  metadata.isAmbisonic = stored.isAmbisonic;
  metadata.hasOwnTags = true;
  metadata.formatBound.push(...stored.formatBound, ...stored.id3Bound);
  metadata.warnings.push(...stored.warnings);

  const chunks = stored.original[format] ?? [];
  const textChunks = format === 'aiff' ? aiffTextChunks : wavTextChunks;
  const isRetagged = fingerprint(metadata) !== fingerprint(stored);
  metadata.original[format] = isRetagged
    ? [...chunks.filter((chunk) => !isText(chunk)), ...textChunks(metadata)]
    : chunks;
}
