// What moves at display rate. It stays outside React and zustand: displays read it when they draw.
import type { Frame } from '../../ipc/frame.js';
import { Ballistics } from '../displays/ballistics.js';
import { ScopeHistory } from '../displays/scope-history.js';

const LOAD_SMOOTHING_SECONDS = 1;

class Live {
  frame: Frame | undefined;
  readonly input = [new Ballistics(), new Ballistics()];
  readonly output = [new Ballistics(), new Ballistics()];
  readonly history = new ScopeHistory();
  load = 0;
  /** It is kept while another source plays. */
  filePosition: Frame['position'] | undefined;

  add(frame: Frame): void {
    this.frame = frame;
    if (frame.position.cue > 0) this.filePosition = frame.position;
    for (const side of ['input', 'output'] as const) {
      this[side].forEach((meter, c) => meter.add(frame[side].peak[c], frame[side].power[c], frame.seconds));
    }
    this.history.add(frame.columns);
    this.load += (frame.load - this.load) * Math.min(1, frame.seconds / LOAD_SMOOTHING_SECONDS);
  }
}

export const live = new Live();
