// Reads through an installed FFmpeg, which sends a float WAV down a pipe no faster than it is taken.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { codeOf, FileError } from '../../errors.js';
import { inputArguments, spawnOptions } from '../ffmpeg-program.js';
import { pathForProgram } from '../file-names.js';
import { FfmpegLog } from './ffmpeg-log.js';
import { NotAudioError, type AudioReader, type NeedsFfmpeg } from './reader.js';
import { openWavStream } from './wav-stream.js';

const DECODE = '-map 0:a:0 -map_metadata -1 -c:a pcm_f32le -f wav pipe:1'.split(' ');

/** With `keepsDelay` the caller removes the encoder's delay, so no version of FFmpeg may remove it too. */
export async function openWithFfmpeg(
  path: string,
  need: NeedsFfmpeg,
  keepsDelay = false,
): Promise<AudioReader> {
  const flags = keepsDelay ? ['-flags2', '+skip_manual'] : [];
  const input = pathForProgram(path);
  const child = spawn('ffmpeg', [...flags, ...inputArguments(input.path, need.demuxer), ...DECODE], {
    ...spawnOptions(),
    stdio: ['ignore', 'pipe', 'pipe'],
    // Ctrl-C is for the job to handle. If that dies, FFmpeg ends on the broken pipe.
    detached: process.platform !== 'win32',
  }).once('close', input.release);
  await once(child, 'spawn').catch((error: unknown) => {
    throw codeOf(error) === 'ENOENT' ? need : new Error(`FFmpeg could not be started: ${codeOf(error)}`);
  });
  const succeeded = new Promise<boolean>((settle) => child.on('close', (code) => settle(code === 0)));
  const log = new FfmpegLog(child.stderr);
  const failure = () =>
    new Error(`FFmpeg could not read it as ${need.format}: ${log.firstError ?? 'it stopped unexpectedly'}`);
  function close(): void {
    child.kill('SIGKILL');
    child.stdout.destroy();
  }

  const wav = await openWavStream(child.stdout, path).catch(async (error: unknown) => {
    const hasGivenUp = child.stdout.readableEnded;
    if (!hasGivenUp) close();
    if ((await succeeded) || !hasGivenUp) throw error;
    throw !log.codec && log.firstError?.includes('matches no streams')
      ? new NotAudioError('it has no sound track')
      : failure();
  });
  await log.described;
  const { info, warnings } = wav;
  let frames = 0;
  let hasEnded = false;
  return {
    info: { ...info, integerBits: log.integerBits },
    warnings,
    get progress() {
      return hasEnded ? 1 : Math.min(1, frames / info.sampleRate / (log.seconds || Infinity));
    },
    async read(planes) {
      const count = await wav.read(planes);
      frames += count;
      if (count === planes[0].length || hasEnded) return count;
      hasEnded = true;
      if (!(await succeeded) || (frames === 0 && log.firstError)) throw new FileError(path, failure());
      if (log.firstError)
        warnings.push('it is damaged or cut off, and what FFmpeg could not decode is left out');
      return count;
    },
    close,
  };
}
