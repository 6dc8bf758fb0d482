import { MAX_PART_BYTES, type Source } from '../containers/source.js';
import type { Metadata } from './model.js';

const MAX_BYTES_IN_ALL = 2 ** 25;
const MAX_PARTS = 500;

/** Takes the parts of one file's metadata, within one allowance for them all. */
export class Parts {
  private bytesLeft = MAX_BYTES_IN_ALL;
  private partsLeft = MAX_PARTS;

  constructor(
    readonly source: Source,
    readonly metadata: Metadata,
  ) {}

  /** Hands a part to `use`. One that is cut off or too large, or that makes `use` throw, becomes a warning. */
  take(name: string, offset: number, size: number, use: (content: Buffer) => void): void {
    if (offset + size > this.source.size) return this.leave(name, 'is cut off');
    if (size > Math.min(MAX_PART_BYTES, this.bytesLeft)) return this.leave(name, 'is too large');
    if (this.partsLeft-- <= 0) return this.leave(name, `is past the limit of ${MAX_PARTS} parts`);
    this.bytesLeft -= size;
    try {
      use(this.source.read(offset, size));
    } catch {
      this.leave(name, 'is damaged');
    }
  }

  leave(name: string, reason: string): void {
    const { warnings } = this.metadata;
    const warning = `its ${name} ${reason}, and was left behind`;
    if (warnings.length < 5 && !warnings.includes(warning)) warnings.push(warning);
  }
}
