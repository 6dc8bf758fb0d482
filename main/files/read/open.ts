import { FileError } from '../../errors.js';
import { InputFile } from '../input-file.js';
import { PcmReader } from './pcm-reader.js';
import type { AudioReader } from './reader.js';
import { parseWav } from './wav.js';

/** Opens an audio file by its content. Whatever goes wrong names the file. */
export function openAudio(path: string): Promise<AudioReader> {
  let file: InputFile | undefined;
  try {
    file = new InputFile(path);
    if (!/^(RIFF|RIFX|RF64|BW64)....WAVE/s.test(file.read(0, 12).toString('latin1')))
      throw new Error('it is not a WAV file');
    return Promise.resolve(new PcmReader(file, parseWav(file)));
  } catch (error) {
    file?.close();
    throw new FileError(path, error);
  }
}
