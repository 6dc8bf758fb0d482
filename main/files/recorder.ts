import { closeSync, fstatSync, ftruncateSync, openSync } from 'node:fs';
import { extname } from 'node:path';
import type { Planes } from '../../dsp/core/audio.js';
import { aboutFile, FileError, messageOf } from '../errors.js';
import { checkDestination, identityOf, writeAll, type Overwrite } from './output-file.js';
import { PcmWriter } from './write/pcm-writer.js';
import { WAV } from './write/wav.js';
import { nativePath } from './file-names.js';

/** A write that fails is lost whole, and a busy machine hands over a long stretch at once. */
const WRITE_FRAMES = 4096;

/** Throws if a recording may not go to `path`. */
export function checkRecordingPath(path: string, overwrite: Overwrite): void {
  if (extname(path).toLowerCase() !== '.wav') throw new FileError(path, 'a recording must be named .wav');
  aboutFile(path, () => checkDestination(path, overwrite));
}

/**
 * Records stereo to a float WAV. Unlike a render it is written under its real name, and its header is
 * brought up to date after every write, so that a killed app leaves a file that plays.
 */
export class Recorder {
  private readonly writer: PcmWriter;
  private fd: number | undefined;

  constructor(
    readonly path: string,
    private readonly sampleRate: number,
    overwrite: Overwrite,
  ) {
    checkRecordingPath(path, overwrite);
    const fd = (this.fd = aboutFile(path, () => openSync(nativePath(path), overwrite.force ? 'w' : 'wx')));
    try {
      this.writer = new PcmWriter({ write: (bytes, position) => writeAll(fd, bytes, position) }, WAV, {
        sampleRate,
        channels: 2,
        format: 'f32',
      });
    } catch (error) {
      this.close();
      throw new FileError(path, error);
    }
  }

  get seconds(): number {
    return this.writer.frames / this.sampleRate;
  }

  /** If it throws, the recording has ended, and the file holds all that came before, unless it was taken away. */
  write({ planes, sampleRate }: { planes: Planes; sampleRate: number }): void {
    const { fd } = this;
    if (fd === undefined) return;
    this.checkFile(fd);
    try {
      if (sampleRate !== this.sampleRate) throw new Error('the sample rate changed');
      for (let at = 0; at < planes[0].length; at += WRITE_FRAMES) {
        this.writer.write(planes.map((plane) => plane.subarray(at, at + WRITE_FRAMES)));
        this.writer.updateHeader();
      }
    } catch (error) {
      try {
        ftruncateSync(fd, this.writer.bytes);
      } catch {
        // The disk is gone. The header that is on it is still true.
      }
      this.close();
      throw new FileError(
        this.path,
        `recording stopped after ${this.seconds.toFixed(1)} s, because ${messageOf(error)}`,
      );
    }
  }

  /** Closes the file, and throws if the take is no longer in it. Returns whether it still has its name. */
  finish(): boolean {
    const hasName = this.fd !== undefined && this.checkFile(this.fd);
    this.close();
    return hasName;
  }

  close(): void {
    const { fd } = this;
    this.fd = undefined;
    if (fd !== undefined) closeSync(fd);
  }

  /** A file that was only moved is still recorded to. */
  private checkFile(fd: number): boolean {
    try {
      const { dev, ino, nlink, size } = fstatSync(fd, { bigint: true });
      const hasName = identityOf(this.path) === `${dev}:${ino}`;
      if (!hasName && nlink === 0n) throw new Error('its file was deleted or replaced');
      if (this.writer.frames > 0 && Number(size) !== this.writer.bytes)
        throw new Error('another program wrote over its file');
      return hasName;
    } catch (error) {
      this.close();
      throw new FileError(
        this.path,
        `the recording was lost after ${this.seconds.toFixed(1)} s, because ${messageOf(error)}`,
      );
    }
  }
}
