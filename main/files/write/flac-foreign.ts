// Stores a WAV's or AIFF's chunks in a FLAC, in the layout of `flac --keep-foreign-metadata`.
import { BLOCK } from '../metadata/flac-read.js';
import { foreignFormatOf } from '../metadata/flac-write.js';
import { FLAC_MASKS } from '../metadata/layouts.js';
import { emptyMetadata, type FlacBlock } from '../metadata/model.js';
import { idAt, MAX_PART_BYTES } from '../containers/source.js';
import { AIFF } from './aiff.js';
import { fieldsIn, text } from './fields.js';
import { WAV } from './wav.js';
import { channelMaskOf, SAMPLE_BYTES, type OutputInfo } from './writer.js';

const FORM_HEAD_BYTES = 12;
/** The application id, the chunk's id and size, and a pad byte. */
const BLOCK_OVERHEAD_BYTES = 13;
/** AIFF's sizes have 32 bits, and this leaves room for the chunks. */
const MAX_AIFF_AUDIO_BYTES = 2 ** 32 - 2 ** 27;

/** The header's chunks, of which the last is the head of the audio. */
function splitHeader(header: Buffer, littleEndian: boolean): Buffer[] {
  const pieces = [header.subarray(0, FORM_HEAD_BYTES)];
  let at = FORM_HEAD_BYTES;
  while (!/^(data|SSND)$/.test(idAt(header, at))) {
    const size = littleEndian ? header.readUInt32LE(at + 4) : header.readUInt32BE(at + 4);
    pieces.push(header.subarray(at, (at += 8 + size + (size % 2))));
  }
  return [...pieces, header.subarray(at)];
}

/** The blocks describe the file that decoding would give. Their total size does not depend on `frames`. */
export function foreignBlocksOf(
  info: OutputInfo,
  frames: number,
): { parts: FlacBlock[]; warnings: string[] } {
  const { metadata = emptyMetadata(), channels, format } = info;
  const id = foreignFormatOf(metadata);
  if (!id) return { parts: [], warnings: [] };
  const container = id === 'aiff' ? AIFF : WAV;
  const { chunk } = fieldsIn(container.littleEndian ? 'little-endian' : 'big-endian');
  const carried = container.carry(metadata, info).parts;
  const chunks = carried
    .filter(({ content }) => content.length <= MAX_PART_BYTES - BLOCK_OVERHEAD_BYTES)
    .map((part) => chunk(part.id, part.content));
  // `flac` writes a format chunk of its own, extensible above 16 bits, and the stored sizes must agree with it.
  const decoded = {
    ...info,
    channelMask: channelMaskOf(info) || FLAC_MASKS[channels],
    isExtensible: format !== 's16',
  };
  const maxFrames =
    id === 'aiff' ? Math.floor(MAX_AIFF_AUDIO_BYTES / channels / SAMPLE_BYTES[format]) : frames;
  const header = container.header(decoded, Math.min(frames, maxFrames), Buffer.concat(chunks));
  const pieces = [
    ...splitHeader(header, container.littleEndian),
    ...(container.hasMetadataAfterAudio ? chunks : []),
  ];
  return {
    parts: pieces.map((piece) => ({ type: BLOCK.application, content: Buffer.concat([text(id), piece]) })),
    warnings:
      chunks.length < carried.length ? ['a chunk of 16 MB is too large for FLAC, and was left behind'] : [],
  };
}
