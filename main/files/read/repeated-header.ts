import type { InputFile } from '../input-file.js';
import type { PcmLayout } from './pcm-reader.js';

/** Enough of a header's start to tell it from audio, and no more than all of its copies share. */
const SIGNATURE_BYTES = 12;

/**
 * libsndfile, and so SoX, goes back to rewrite a CAF's or a Wave64's header. In a pipe it cannot, and the header then
 * stands twice before the audio and once after it, with no true size before the end.
 */
export function betweenRepeatedHeaders(file: InputFile, layout: PcmLayout): PcmLayout {
  const headerBytes = layout.dataOffset;
  const isHeaderAt = (at: number) => file.read(at, SIGNATURE_BYTES).equals(file.read(0, SIGNATURE_BYTES));
  if (!isHeaderAt(headerBytes)) return layout;
  const dataOffset = 2 * headerBytes;
  const end = isHeaderAt(file.size - headerBytes) ? file.size - headerBytes : file.size;
  return { ...layout, dataOffset, dataBytes: Math.max(0, end - dataOffset) };
}
