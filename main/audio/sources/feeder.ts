import { slicePlanes } from '../../../dsp/core/audio.js';
import { demoBeat } from '../../../dsp/demo/beat.js';
import type { Source } from '../protocol.js';
import type { BlockRing } from '../shared/block-ring.js';
import { WORD, type ControlBlock } from '../shared/control-block.js';
import { FEED_HEADER } from '../shared/layout.js';
import { memoryClip, type Clip } from './clip.js';

/** Keeps the audio thread's feed full, from the host's main thread. */
export class Feeder {
  private clip: Clip | undefined;
  private position = 0;

  constructor(
    private readonly ring: BlockRing,
    private readonly controls: ControlBlock,
    private readonly sampleRate: number,
  ) {}

  setSource(source: Source): void {
    if (source.kind === 'demo') this.clip ??= memoryClip(demoBeat(this.sampleRate));
    this.controls.set(WORD.playing, source.kind === 'demo');
  }

  fill(): void {
    const { ring, clip } = this;
    while (clip && !ring.isFull) {
      const { header, planes } = ring.draft;
      header[FEED_HEADER.seconds] = this.position / this.sampleRate;
      for (let done = 0; done < planes[0].length;) {
        const frames = Math.min(planes[0].length - done, clip.frames - this.position);
        clip.read(this.position, slicePlanes(planes, done, done + frames));
        this.position = (this.position + frames) % clip.frames;
        done += frames;
      }
      ring.publish();
    }
  }
}
