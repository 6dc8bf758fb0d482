import { extname } from 'node:path';
import { FileError } from '../../errors.js';
import { loadLibFlac } from '../libflac.js';
import type { ByteSink } from '../output-file.js';
import type { AudioInfo } from '../read/reader.js';
import { AIFF } from './aiff.js';
import { checkFlac, FlacWriter } from './flac.js';
import { PcmWriter } from './pcm-writer.js';
import { STREAMED_WAV, WAV } from './wav.js';
import { SAMPLE_BYTES, type AudioWriter, type OutputInfo, type SampleFormat } from './writer.js';

export interface FileType {
  /** The format that loses nothing of the source, or the nearest that this type has. */
  formatFor(source: AudioInfo): SampleFormat;
  /** Throws, before any work is done, if this type cannot hold the result. */
  check?(info: OutputInfo, frames: number): void;
  create(sink: ByteSink, info: OutputInfo): AudioWriter | Promise<AudioWriter>;
}

const following = ({ integerBits = 32 }: AudioInfo): SampleFormat =>
  integerBits <= 16 ? 's16' : integerBits <= 24 ? 's24' : 'f32';

const aiff: FileType = {
  formatFor: following,
  check: ({ channels, format }, frames) => AIFF.checkLength?.(frames * channels * SAMPLE_BYTES[format]),
  create: (sink, info) => new PcmWriter(sink, AIFF, info),
};

const TYPES: Readonly<Record<string, FileType>> = {
  '.wav': { formatFor: following, create: (sink, info) => new PcmWriter(sink, WAV, info) },
  '.aiff': aiff,
  '.aif': aiff,
  '.aifc': aiff,
  '.flac': {
    formatFor: (source) => (following(source) === 's16' ? 's16' : 's24'),
    check: checkFlac,
    create: async (sink, info) => new FlacWriter((await loadLibFlac()).api, sink, info),
  },
};

/** A WAV for a pipe: written strictly in order, with no true length, and all metadata before the audio. */
export const WAV_STREAM: FileType = {
  formatFor: following,
  create: (sink, info) => new PcmWriter(sink, STREAMED_WAV, info),
};

export const WRITABLE_EXTENSIONS = Object.keys(TYPES);

export function fileTypeOf(path: string): FileType {
  const type = TYPES[extname(path).toLowerCase()];
  if (!type) throw new FileError(path, `the name must end in one of ${WRITABLE_EXTENSIONS.join(', ')}`);
  return type;
}
