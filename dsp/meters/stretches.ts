import type { Planes } from '../core/audio.js';
import { ClickFinder } from '../portable/click-finder.js';

/** The finder is given the peak of each half millisecond, as if that were a sample. */
const PIECE_RATE = 2000;
const STRETCH_PIECES = 20;
/** A burst stands 20 dB over the sound around it. */
const BURST_RATIO = 10;

/** A stretch holds a stray click, is next to one, or is sound or silence. */
export type StretchKind = 'click' | 'nearClick' | 'sound' | 'silence';
export type StretchListener = (kind: StretchKind, peak: number, frames: number) => void;

const highestOf = (pieces: Float32Array): number => pieces.reduce((a, b) => (b > a ? b : a), 0);

/** Cuts a stream into stretches of 10 ms. Each is judged once the next has ended, which tells a click from a hit's start. */
export class Stretches {
  readonly stretchFrames: number;
  private readonly pieceFrames: number;
  private readonly finder = new ClickFinder(PIECE_RATE, 3 * STRETCH_PIECES);
  /** The peaks of the pieces of the last stretch that was judged, of the one that waits, and of the one that fills. */
  private judged = new Float32Array(STRETCH_PIECES);
  private waiting = new Float32Array(STRETCH_PIECES);
  private filling = new Float32Array(STRETCH_PIECES);
  private readonly silence = new Float32Array(STRETCH_PIECES);
  private isWaiting = false;
  private filledFrames = 0;

  /** What peaks at `minPeak` or under is silence. */
  constructor(
    sampleRate: number,
    private readonly minPeak: number,
    private readonly listener: StretchListener,
  ) {
    this.pieceFrames = Math.round(sampleRate / PIECE_RATE);
    this.stretchFrames = STRETCH_PIECES * this.pieceFrames;
  }

  /** NaN and infinity count as silence. */
  add(planes: Planes): void {
    const { pieceFrames } = this;
    const frames = planes[0]?.length ?? 0;
    for (let start = 0, end; start < frames; start = end) {
      end = Math.min(frames, start + pieceFrames - (this.filledFrames % pieceFrames));
      const piece = Math.floor(this.filledFrames / pieceFrames);
      let peak = this.filling[piece];
      for (let c = 0; c < planes.length; c++) {
        const plane = planes[c];
        for (let i = start; i < end; i++) {
          const magnitude = Math.abs(plane[i]);
          if (magnitude > peak && magnitude < Infinity) peak = magnitude;
        }
      }
      this.filling[piece] = peak;
      this.filledFrames += end - start;
      if (this.filledFrames === this.stretchFrames) this.advance();
    }
  }

  /** Tells of the stretches that are not yet judged, as if the stream ended here. It may still go on. */
  judgeRest(listener: StretchListener): void {
    const { judged, waiting, filling } = this;
    if (this.isWaiting) this.judge(judged, waiting, filling, this.stretchFrames, listener);
    if (this.filledFrames > 0) this.judge(waiting, filling, this.silence, this.filledFrames, listener);
  }

  private advance(): void {
    const { judged, waiting, filling } = this;
    if (this.isWaiting) this.judge(judged, waiting, filling, this.stretchFrames, this.listener);
    this.judged = waiting;
    this.waiting = filling;
    this.filling = judged.fill(0);
    this.isWaiting = true;
    this.filledFrames = 0;
  }

  private judge(
    before: Float32Array,
    pieces: Float32Array,
    after: Float32Array,
    frames: number,
    listener: StretchListener,
  ): void {
    const peak = highestOf(pieces);
    const highest = Math.max(highestOf(before), peak, highestOf(after));
    this.finder.restart();
    this.show(before);
    this.show(pieces);
    this.show(after);
    if (highest > this.minPeak && this.finder.hasClick)
      listener(BURST_RATIO * peak > highest ? 'click' : 'nearClick', peak, frames);
    else listener(peak > this.minPeak ? 'sound' : 'silence', peak, frames);
  }

  private show(pieces: Float32Array): void {
    this.finder.magnitudes.set(pieces);
    this.finder.add(STRETCH_PIECES);
  }
}
