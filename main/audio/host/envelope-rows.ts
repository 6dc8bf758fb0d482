import { peakOf } from '../../../dsp/meters/peak.js';
import { SENDS_PER_SECOND } from '../../../ipc/send.js';
import type { Slot } from '../shared/block-ring.js';
import { TAP_PLANE } from '../../analysis/tap.js';

/** Cuts the envelope into the values that are sent. Each is the largest of both channels in its slice of time. */
export class EnvelopeRows {
  private finished: number[] = [];
  private largest = 0;
  /** It keeps its fraction, for rates that do not divide evenly. */
  private framesLeft = 0;

  constructor(private readonly sampleRate: number) {}

  add({ planes }: Slot): void {
    const [left, right] = [planes[TAP_PLANE.envelope], planes[TAP_PLANE.envelope + 1]];
    for (let start = 0, end: number; start < left.length; start = end) {
      if (this.framesLeft <= 0) this.framesLeft += this.sampleRate / SENDS_PER_SECOND;
      end = Math.min(left.length, start + Math.ceil(this.framesLeft));
      this.largest = Math.max(this.largest, peakOf(left, start, end), peakOf(right, start, end));
      this.framesLeft -= end - start;
      if (this.framesLeft > 0) continue;
      this.finished.push(this.largest);
      this.largest = 0;
    }
  }

  take(): number[] {
    const rows = this.finished;
    this.finished = [];
    return rows;
  }
}
