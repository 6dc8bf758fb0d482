// Reads what a file says about itself. Nothing here throws: bad metadata is no reason to fail a render.
import { InputFile } from '../input-file.js';
import { otherFormatOf } from '../containers/signatures.js';
import { readAiff } from './aiff-read.js';
import { readCaf } from './caf-read.js';
import { readTagsWithFfmpeg } from './ffmpeg-tags.js';
import { readFlac } from './flac-read.js';
import { readId3 } from './id3-read.js';
import { TAG_HEAD_BYTES, tagBytes } from '../containers/tags.js';
import { emptyMetadata, type Metadata } from './model.js';
import { readMp4 } from './mp4-read.js';
import { readOgg } from './ogg-read.js';
import { Parts } from './parts.js';
import { sourceOf, type Source } from '../containers/source.js';
import { readTrailingTags } from './trailing-tags.js';
import { readWav } from './wav-read.js';
import { readWave64 } from './wave64-read.js';

export type { Metadata } from './model.js';

const MAX_LEADING_TAGS = 16;
/** FFmpeg's names for the containers whose tags it is asked for. */
const TAGS_FROM_FFMPEG = /^(matroska|asf|avi|flv|mxf|au|dsf|iff|nistsphere|sox|rm)$/;

/** Returns where the file proper starts. */
function readLeadingTags(parts: Parts): number {
  let start = 0;
  for (let count = 0; count < MAX_LEADING_TAGS; count++) {
    const size = tagBytes(parts.source.read(start, TAG_HEAD_BYTES));
    if (size === 0) break;
    parts.take('ID3 tag', start, size, (tag) => readId3(tag, parts.metadata));
    // No one tag of several says it all.
    parts.metadata.hasOwnTags = count > 0;
    start += size;
  }
  return start;
}

function readOtherFormat(parts: Parts, file: InputFile): void {
  const demuxer = otherFormatOf(file)?.demuxer ?? '';
  if (demuxer === 'mov') readMp4(parts);
  else if (TAGS_FROM_FFMPEG.test(demuxer)) readTagsWithFfmpeg(parts, file.path, demuxer);
  else readTrailingTags(parts);
}

function metadataOf(source: Source, isHeadOnly: boolean): Metadata {
  const parts = new Parts(source, emptyMetadata());
  try {
    const start = readLeadingTags(parts);
    const leading = parts.metadata.original.id3;
    const signature = source.read(start, 12).toString('latin1');
    if (/^(RIFF|RIFX|RF64|BW64)....WAVE/s.test(signature)) readWav(parts, start, isHeadOnly);
    else if (/^FORM....AIF[FC]/s.test(signature)) readAiff(parts, start);
    else if (signature.startsWith('fLaC')) readFlac(parts, start);
    else if (signature.startsWith('OggS')) readOgg(parts, start);
    else if (signature.startsWith('caff')) readCaf(parts, start);
    else if (signature.startsWith('riff')) readWave64(parts, start);
    else if (source instanceof InputFile) readOtherFormat(parts, source);
    if (leading && !leading.equals(parts.metadata.original.id3 ?? leading))
      parts.leave('leading ID3 tag', 'differs from the one inside the file');
  } catch {
    parts.leave('metadata', 'is damaged in part');
  }
  return parts.metadata;
}

/** Empty for a format that is not known here, and for a file that cannot be opened, which its reader reports. */
export function readMetadata(path: string): Metadata {
  let file: InputFile | undefined;
  try {
    file = new InputFile(path);
    return metadataOf(file, false);
  } catch {
    return emptyMetadata();
  } finally {
    file?.close();
  }
}

/** From the bytes of a piped WAV before its audio. They are copied, since some fields are changed in place. */
export const metadataOfWavHead = (head: Buffer): Metadata => metadataOf(sourceOf(Buffer.from(head)), true);
