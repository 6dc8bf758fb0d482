import { leftBehind, type Carried } from './carried.js';
import { BLOCK } from './flac-read.js';
import { FLAC_MASKS } from './layouts.js';
import type { FlacBlock, Metadata, Tag } from './model.js';
import { MAX_PART_BYTES } from '../containers/source.js';
import { blockOfPicture, commentBlock, MASK_TAG } from './vorbis-comments.js';

/** The application id under which WAV or AIFF chunks are stored, if there is more than FLAC's own blocks hold. */
export function foreignFormatOf(metadata: Metadata): 'riff' | 'aiff' | undefined {
  const { original, markers, loops, instrument, formatBound } = metadata;
  const hasChunks = Boolean(original.wav ?? original.aiff);
  if (original.flac && !hasChunks) return undefined;
  const isNeeded = instrument ?? (markers.length > 0 || (hasChunks && loops.length + formatBound.length > 0));
  return !isNeeded ? undefined : original.aiff ? 'aiff' : 'riff';
}

/** The blocks that follow STREAMINFO. `vendor` is the encoder's name for itself. */
export function flacBlocksOf(
  metadata: Metadata,
  channels: number,
  channelMask: number,
  vendor: Buffer,
): Carried<FlacBlock> {
  const { flac, id3, wav, aiff } = metadata.original;
  const hasChunks = Boolean(wav ?? aiff);
  if (flac?.some(({ type }) => type === BLOCK.comments) && !id3 && !hasChunks)
    return { parts: flac, warnings: [] };

  const tags: Tag[] = [...metadata.tags];
  const loop = metadata.loops.find(({ direction }) => direction === 'forward');
  if (loop)
    tags.push(['LOOPSTART', `${loop.startFrame}`], ['LOOPLENGTH', `${loop.endFrame - loop.startFrame}`]);
  if (channelMask !== 0 && channelMask !== FLAC_MASKS[channels])
    tags.push([MASK_TAG, `0x${channelMask.toString(16).toUpperCase().padStart(4, '0')}`]);
  // A name is printable ASCII, without "=" and "~".
  const comments = tags.map(([name, value]) => Buffer.from(`${name.replace(/[^ -<>-}]/g, '_')}=${value}`));
  const blocks = [
    { type: BLOCK.comments, content: commentBlock(vendor, comments) },
    ...metadata.pictures.map((picture) => ({ type: BLOCK.picture, content: blockOfPicture(picture) })),
    ...(flac ?? []).filter(({ type }) => type !== BLOCK.comments && type !== BLOCK.picture),
  ];
  const parts = blocks.filter(({ content }) => content.length <= MAX_PART_BYTES);

  const isStored = foreignFormatOf(metadata) !== undefined;
  const lost = isStored && hasChunks ? [] : [...metadata.id3Bound, ...(flac ? [] : metadata.formatBound)];
  if (!isStored && metadata.loops.length > (loop ? 1 : 0)) lost.unshift('any loop but the first forward one');
  if (metadata.isAmbisonic) lost.push('the ambisonic flag');
  if (parts.length < blocks.length) lost.push('tags or a picture of over 16 MB');
  return { parts, warnings: leftBehind('FLAC', lost) };
}
