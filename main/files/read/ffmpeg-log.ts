// What FFmpeg says about a file as it decodes it. Asking ffprobe would need a second program and a second run.
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';

const LOSSLESS = /^(pcm_|alac|flac|wavpack|ape|tta|tak|mlp|truehd|shorten|wmalossless|mp4als)/;
const AUDIO_STREAM = /^\[info\] {1,5}Stream #0:\d+\S*: Audio: (\w+)/;
const INTEGER_SAMPLES = /, [su](8|16|32|64)p?\b(?: \((\d+) bit\))?/;
const DURATION = /^\[info\] {1,3}Duration: (\d+):(\d+):([\d.]+)/;
const ERROR = /\[(?:error|fatal)\] +(.+)/;

export class FfmpegLog {
  /** Resolves once the input has been described, or never will be. */
  readonly described: Promise<void>;
  seconds: number | undefined;
  codec: string | undefined;
  integerBits: number | undefined;
  firstError: string | undefined;

  constructor(stderr: Readable) {
    const lines = createInterface({ input: stderr });
    this.described = new Promise((resolve) => {
      lines.on('close', resolve);
      lines.on('line', (line) => {
        this.note(line);
        if (this.codec) resolve();
      });
    });
  }

  private note(line: string): void {
    if (!line.startsWith('[info]')) this.firstError ??= ERROR.exec(line)?.[1];
    if (this.codec) return;
    this.seconds ??= DURATION.exec(line)
      ?.slice(1)
      .reduce((sum, part) => 60 * sum + Number(part), 0);
    this.codec = AUDIO_STREAM.exec(line)?.[1];
    const samples = LOSSLESS.test(this.codec ?? '') && INTEGER_SAMPLES.exec(line);
    if (samples) this.integerBits = Number(samples[2] ?? samples[1]);
  }
}
