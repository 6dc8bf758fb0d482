// Files are told apart by their content, never by their names. Whatever goes wrong names the file.
import { aboutFile, FileError } from '../../errors.js';
import { InputFile } from '../input-file.js';
import { parseAiff } from './aiff.js';
import { CodecReader, type Codec } from './codec-reader.js';
import { openFlac } from './flac.js';
import { findMp3 } from './mp3-frames.js';
import { openMp3 } from './mp3.js';
import { PcmReader } from './pcm-reader.js';
import { READABLE, unsupported, type AudioReader } from './reader.js';
import { skipLeadingTags } from './tags.js';
import { openOgg } from './ogg.js';
import { parseWav } from './wav.js';

/** Formats that are not read, but deserve their name in the refusal. */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^....ftyp/s, 'MP4 (AAC or ALAC)'],
  [/^caff/, 'CAF'],
  [/^riff/, 'Wave64'],
  [/^wvpk/, 'WavPack'],
  [/^\.snd/, 'Sun AU'],
  [/^.Eß£/s, 'Matroska or WebM'],
  [/^0&²u/, 'Windows Media'],
  [/^RIFF....AVI/s, 'AVI'],
];

const signatureAt = (file: InputFile, position: number): string => file.read(position, 12).toString('latin1');

function readerIfPcm(file: InputFile): PcmReader | undefined {
  const signature = signatureAt(file, 0);
  if (/^(RIFF|RIFX|RF64|BW64)....WAVE/s.test(signature)) return new PcmReader(file, parseWav(file));
  if (/^FORM....AIF[FC]/s.test(signature)) return new PcmReader(file, parseAiff(file));
  return undefined;
}

function openCodec(file: InputFile): Promise<Codec> {
  const start = skipLeadingTags(file);
  const signature = signatureAt(file, start);
  if (signature.startsWith('fLaC')) {
    file.dropStart(start);
    return openFlac(file);
  }
  if (signature.startsWith('OggS') && start === 0) return openOgg(file);
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(signature));
  if (other) throw unsupported(other[1]);
  const mp3Start = findMp3(file, start);
  if (mp3Start === undefined) throw new Error(`it is not a ${READABLE} file`);
  return openMp3(file, mp3Start);
}

export async function openAudio(path: string): Promise<AudioReader> {
  const file = aboutFile(path, () => new InputFile(path));
  try {
    return readerIfPcm(file) ?? new CodecReader(file, await openCodec(file));
  } catch (error) {
    file.close();
    throw new FileError(path, error);
  }
}

/** A reader that can seek, if the file is uncompressed. */
export function openIfPcm(path: string): PcmReader | undefined {
  const file = aboutFile(path, () => new InputFile(path));
  let reader: PcmReader | undefined;
  try {
    return (reader = aboutFile(path, () => readerIfPcm(file)));
  } finally {
    if (!reader) file.close();
  }
}
