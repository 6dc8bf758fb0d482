import type { Planes } from '../../../dsp/core/audio.js';
import type { BlockRing } from '../shared/block-ring.js';
import { WORD, type ControlBlock } from '../shared/control-block.js';
import { FEED_HEADER } from '../shared/layout.js';

const FADE_MS = 5;

/**
 * The audio thread's end of a demo or a file. A seek starts a new epoch: blocks of the old one fade out
 * and are dropped. If the feed runs dry the result is silence, never a wait.
 */
export class FeedReader {
  /** The header of the last block that was played as wanted. */
  readonly lastHeader = new Float64Array(FEED_HEADER.length);
  private readonly fadeFrames: number;
  private fadePosition = 0;

  constructor(
    private readonly ring: BlockRing,
    private readonly controls: ControlBlock,
    sampleRate: number,
  ) {
    this.fadeFrames = Math.round((FADE_MS * sampleRate) / 1000);
  }

  read(planes: Planes): void {
    const { ring } = this;
    const epoch = this.controls.get(WORD.epoch);
    let slot = ring.peek();
    while (slot && this.fadePosition === 0 && slot.header[FEED_HEADER.epoch] < epoch) {
      ring.release();
      slot = ring.peek();
    }
    const isWanted =
      slot !== undefined && slot.header[FEED_HEADER.epoch] >= epoch && this.controls.get(WORD.playing) === 1;
    if (!slot || (!isWanted && this.fadePosition === 0)) {
      for (let p = 0; p < planes.length; p++) planes[p].fill(0);
      this.fadePosition = 0;
      return;
    }

    // The very start needs no fade, and its first hit should be whole.
    if (isWanted && slot.header[FEED_HEADER.isFirst] === 1) this.fadePosition = this.fadeFrames;
    if (isWanted) this.lastHeader.set(slot.header);
    for (let p = 0; p < planes.length; p++) planes[p].set(slot.planes[p]);
    if (!isWanted || this.fadePosition < this.fadeFrames) this.fade(planes, isWanted ? 1 : -1);
    ring.release();
  }

  private fade(planes: Planes, direction: number): void {
    for (let i = 0; i < planes[0].length; i++) {
      this.fadePosition = Math.max(0, Math.min(this.fadeFrames, this.fadePosition + direction));
      for (let p = 0; p < planes.length; p++) planes[p][i] *= this.fadePosition / this.fadeFrames;
    }
  }
}
