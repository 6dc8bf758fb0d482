import { messageOf } from '../../../errors.js';
import type { Source } from '../../shared/protocol.js';
import type { BlockRing } from '../../shared/block-ring.js';
import { WORD, type ControlBlock } from '../../shared/control-block.js';
import { FEED_HEADER } from '../../shared/layout.js';
import { memoryClip, withKey } from './clip.js';
import { demoSignal } from './demo-signal.js';
import { fileClip } from './file-clip.js';
import { Playhead } from './playhead.js';

/** One fill reads no more than this, so that sound starts soon after a seek and the meters keep moving. */
const MAX_SECONDS_PER_FILL = 0.25;

/** Keeps the audio thread's feed full, from the host's main thread. */
export class Feeder {
  private clip: ReturnType<typeof withKey> | undefined;
  private playhead: Playhead | undefined;
  /** What the clip and the playhead were made from, to tell when they must be made again. */
  private clipKey = '';
  private cue = 0;
  private epoch = 0;

  constructor(
    private readonly ring: BlockRing,
    private readonly controls: ControlBlock,
    private readonly sampleRate: number,
    private readonly onError: (message: string, cue: number) => void,
  ) {}

  setSource(source: Source): void {
    const clipKey = JSON.stringify(source.kind === 'file' ? source.files : source);
    const cue = source.kind === 'file' ? source.cue : 0;
    if (clipKey !== this.clipKey || cue !== this.cue) {
      const isNewClip = clipKey !== this.clipKey || !this.clip;
      this.clipKey = clipKey;
      this.cue = cue;
      this.controls.set(WORD.epoch, ++this.epoch);
      this.guarded(() => this.restart(source, isNewClip));
    }
    this.controls.set(WORD.playing, source.kind !== 'file' || source.isPlaying);
  }

  fill(): void {
    const { ring, playhead, sampleRate } = this;
    this.guarded(() => {
      for (
        let frames = 0;
        playhead && !playhead.hasEnded && !ring.isFull && frames < MAX_SECONDS_PER_FILL * sampleRate;
      ) {
        const { header, planes } = ring.draft;
        header[FEED_HEADER.epoch] = this.epoch;
        header[FEED_HEADER.cue] = this.cue;
        header[FEED_HEADER.isFirst] = Number(playhead.position === 0);
        header[FEED_HEADER.hasKey] = Number(this.clip?.hasKey);
        playhead.read(planes);
        header[FEED_HEADER.endSeconds] = playhead.hasEnded ? Infinity : playhead.position / sampleRate;
        ring.publish();
        frames += planes[0].length;
      }
    });
  }

  private restart(source: Source, isNewClip: boolean): void {
    const { sampleRate } = this;
    if (isNewClip) {
      this.closeClip();
      if (source.kind === 'demo') {
        const { audio, key } = demoSignal(source.demo, sampleRate);
        this.clip = withKey(memoryClip(audio), key && memoryClip(key));
      } else if (source.kind === 'file') {
        const { audio, key } = source.files;
        const audioClip = fileClip(audio, sampleRate);
        try {
          this.clip = withKey(audioClip, key && fileClip(key, sampleRate));
        } finally {
          if (!this.clip) audioClip.close();
        }
      }
    }
    const { clip } = this;
    if (!clip) return;
    const frameAt = (seconds: number) => Math.max(0, Math.min(clip.frames, Math.round(seconds * sampleRate)));
    const { seconds, loop } =
      source.kind === 'file' ? source : { seconds: 0, loop: { start: 0, end: Infinity } };
    const loopFrames = loop && { start: frameAt(loop.start), end: frameAt(loop.end) };
    this.playhead = new Playhead(
      clip,
      Math.min(frameAt(seconds), clip.frames - 1),
      loopFrames && loopFrames.end > loopFrames.start ? loopFrames : undefined,
    );
  }

  private closeClip(): void {
    const { clip } = this;
    this.clip = this.playhead = undefined;
    clip?.close();
  }

  /** A file that can no longer be read ends the playing, and not the host. The next cue opens it again. */
  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.closeClip();
      this.onError(messageOf(error), this.cue);
    }
  }
}
