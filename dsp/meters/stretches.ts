import type { Planes } from '../core/audio.js';
import { ClickFinder } from '../portable/click-finder.js';
import { MeterModule } from './meter-module.js';

/** The finder is given the peak of each half millisecond, as if that were a sample. */
const PIECE_RATE = 2000;
const STRETCH_PIECES = 20;
/** A burst stands 20 dB over the sound around it. */
const BURST_RATIO = 10;

/** A stretch holds a stray click, is next to one, or is sound or silence. */
export type StretchKind = 'click' | 'nearClick' | 'sound' | 'silence';
export type StretchListener = (kind: StretchKind, peak: number, frames: number) => void;

function highestOf(pieces: Float32Array): number {
  let highest = 0;
  for (let n = 0; n < pieces.length; n++) if (pieces[n] > highest) highest = pieces[n];
  return highest;
}

/** Cuts a stream into stretches of 10 ms. Each is judged once the next has ended, which tells a click from a hit's start. */
export class Stretches {
  readonly stretchFrames: number;
  private readonly pieceFrames: number;
  private readonly module = new MeterModule(1);
  /** Of the pieces of one block, over all channels. */
  private readonly peaks = new Float32Array(this.module.inputs[0].length);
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
    const { pieceFrames, module, peaks } = this;
    const [buffer] = module.inputs;
    for (let offset = 0; offset < (planes[0]?.length ?? 0); offset += buffer.length) {
      const frames = Math.min(buffer.length, planes[0].length - offset);
      const begunFrames = this.filledFrames % pieceFrames;
      const pieces = Math.ceil((begunFrames + frames) / pieceFrames);
      peaks.fill(0, 0, pieces);
      for (const plane of planes) {
        buffer.set(plane.subarray(offset, offset + frames));
        module.calls.findPiecePeaks(frames, pieceFrames - begunFrames, pieceFrames);
        for (let n = 0; n < pieces; n++) peaks[n] = Math.max(peaks[n], buffer[n]);
      }
      this.addPeaks(frames);
    }
  }

  /** Tells of the stretches that are not yet judged, as if the stream ended here. It may still go on. */
  judgeRest(listener: StretchListener): void {
    const { judged, waiting, filling } = this;
    if (this.isWaiting) this.judge(judged, waiting, filling, this.stretchFrames, listener);
    if (this.filledFrames > 0) this.judge(waiting, filling, this.silence, this.filledFrames, listener);
  }

  private addPeaks(frames: number): void {
    const { pieceFrames } = this;
    for (let n = 0, left = frames; left > 0; n++) {
      const piece = Math.floor(this.filledFrames / pieceFrames);
      const added = Math.min(left, (piece + 1) * pieceFrames - this.filledFrames);
      this.filling[piece] = Math.max(this.filling[piece], this.peaks[n]);
      this.filledFrames += added;
      left -= added;
      if (this.filledFrames === this.stretchFrames) this.advance();
    }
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
    const [peakBefore, peakAfter] = [highestOf(before), highestOf(after)];
    const highest = Math.max(peakBefore, peak, peakAfter);
    // Most sound is loud on both sides, which no click is.
    const isSustained = BURST_RATIO * Math.min(peakBefore, peakAfter) > highest;
    if (highest > this.minPeak && !isSustained && this.hasClick([before, pieces, after]))
      listener(BURST_RATIO * peak > highest ? 'click' : 'nearClick', peak, frames);
    else listener(peak > this.minPeak ? 'sound' : 'silence', peak, frames);
  }

  private hasClick(stretches: Float32Array[]): boolean {
    const { finder } = this;
    finder.restart();
    for (const pieces of stretches) {
      finder.magnitudes.set(pieces);
      finder.add(STRETCH_PIECES);
    }
    return finder.hasClick;
  }
}
