// Files are told apart by their content, never by their names. Whatever goes wrong names the file.
import { basename, extname } from 'node:path';
import { aboutFile, FileError } from '../../errors.js';
import { InputFile } from '../input-file.js';
import { parseAiff } from './aiff.js';
import { parseCaf } from './caf.js';
import { CodecReader, type Codec } from './codec-reader.js';
import { openWithFfmpeg } from './ffmpeg.js';
import { openFlac } from './flac.js';
import { findMp3 } from './mp3-frames.js';
import { openMp3 } from './mp3.js';
import { openOgg } from './ogg.js';
import { PcmReader, type PcmLayout } from './pcm-reader.js';
import { NeedsFfmpeg, NotAudioError, type AudioReader } from './reader.js';
import { AUDIO_EXTENSIONS, fullNameOf, otherFormatOf } from '../containers/signatures.js';
import { statedLength } from './stated-length.js';
import { skipLeadingTags } from '../containers/tags.js';
import { trimmed } from './trim.js';
import { oggStartIn, parseWav, WAV_SIGNATURE } from './wav.js';
import { parseWave64 } from './wave64.js';

type BySignature<T> = readonly (readonly [RegExp, (file: InputFile) => T])[];

const PARSERS: BySignature<PcmLayout> = [
  [WAV_SIGNATURE, parseWav],
  [/^FORM....AIF[FC]/s, parseAiff],
  [/^caff\0/, parseCaf],
  [/^riff\.\x91\xcf/, parseWave64],
];
const CODECS: BySignature<Promise<Codec>> = [
  [/^fLaC/, openFlac],
  [/^OggS/, openOgg],
];

function pick<T>(table: BySignature<T>, file: InputFile): ((file: InputFile) => T) | undefined {
  const signature = file.read(0, 12).toString('latin1');
  return table.find(([pattern]) => pattern.test(signature))?.[1];
}

/** Some taggers put ID3 in front of any kind of file. */
function openPastTags(path: string): InputFile {
  const file = new InputFile(path);
  file.dropStart(skipLeadingTags(file));
  return file;
}

function readerIfPcm(file: InputFile): PcmReader | undefined {
  const parse = pick(PARSERS, file);
  return parse && new PcmReader(file, parse(file));
}

function openCodec(file: InputFile): Promise<Codec> {
  const open = pick(CODECS, file);
  if (open) return open(file);
  const other = otherFormatOf(file);
  if (other) throw new NeedsFfmpeg(fullNameOf(file, other), other.demuxer);
  const mp3Start = findMp3(file, 0);
  if (mp3Start === undefined) throw new NotAudioError();
  return openMp3(file, mp3Start);
}

async function openAny(path: string): Promise<AudioReader> {
  const file = openPastTags(path);
  try {
    file.dropStart(oggStartIn(file));
    const pcm = readerIfPcm(file);
    if (pcm) return pcm;
    const codec = await openCodec(file);
    return trimmed(new CodecReader(file, codec), codec.trim);
  } catch (error) {
    const trim = error instanceof NeedsFfmpeg ? statedLength(file, error.demuxer) : undefined;
    file.close();
    if (!(error instanceof NeedsFfmpeg)) throw error;
    return trimmed(await openWithFfmpeg(path, error, Boolean(trim?.skipFrames)), trim);
  }
}

export const openAudio = (path: string): Promise<AudioReader> =>
  openAny(path).catch((error: unknown) => Promise.reject(new FileError(path, error)));

/** A reader that can seek, if the file is uncompressed. */
export function openIfPcm(path: string): PcmReader | undefined {
  const file = aboutFile(path, () => openPastTags(path));
  try {
    const reader = readerIfPcm(file);
    if (reader) return reader;
  } catch (error) {
    if (!(error instanceof NeedsFfmpeg)) {
      file.close();
      throw new FileError(path, error);
    }
  }
  file.close();
  return undefined;
}

/** Whether a file met in a folder is worth opening. One named as audio is, so that its damage gets reported. */
export function looksLikeAudio(path: string): boolean {
  // macOS keeps a file's attributes in a second file with the same extension.
  if (basename(path).startsWith('._')) return false;
  if (AUDIO_EXTENSIONS.includes(extname(path).slice(1).toLowerCase())) return true;
  let file: InputFile | undefined;
  try {
    file = openPastTags(path);
    return (
      Boolean(pick(PARSERS, file) ?? pick(CODECS, file) ?? otherFormatOf(file)) || findMp3(file, 0) === 0
    );
  } catch {
    return false;
  } finally {
    file?.close();
  }
}
