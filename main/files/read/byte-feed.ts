import type { InputFile } from '../input-file.js';
import { skipTrailingTags } from '../containers/tags.js';

/** Small, because a few bytes of compressed silence are a great many samples. */
const FEED_BYTES = 4096;

/** A file's bytes in order, for a decoder, up to any tag at its end. */
export class ByteFeed {
  private readonly end: number;

  constructor(
    private readonly file: InputFile,
    private position: number,
  ) {
    this.end = skipTrailingTags(file);
  }

  get progress(): number {
    return Math.min(1, this.position / this.end);
  }

  /** At the end it is empty. */
  next(most = FEED_BYTES): Buffer {
    const bytes = this.file.read(this.position, Math.min(most, this.end - this.position));
    this.position += bytes.length;
    return bytes;
  }
}
