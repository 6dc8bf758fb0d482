import type { Frame } from '../../../ipc/frame.js';
import { Analyser } from '../../analysis/analyser.js';
import type { Slot } from '../shared/block-ring.js';
import { TAP_HEADER } from '../shared/layout.js';
import type { Controls } from '../shared/protocol.js';
import { InputWatch } from './input-watch.js';

/** Adds to the effect's frames what only a stream has: its device's channels, its load and the player's position. */
export class StreamAnalyser {
  private readonly effect: Analyser;
  private readonly inputWatch: InputWatch;
  private readonly lastHeader = new Float64Array(TAP_HEADER.length);
  private busyMs = 0;
  private xruns = 0;

  constructor(sampleRate: number) {
    this.effect = new Analyser(sampleRate);
    this.inputWatch = new InputWatch(sampleRate);
  }

  add(slot: Slot, controls: Controls): void {
    const { header, planes } = slot;
    this.effect.add({ report: header, hasKey: header[TAP_HEADER.hasKey] === 1, planes }, controls);
    this.inputWatch.add(slot);
    this.lastHeader.set(header);
    this.busyMs += header[TAP_HEADER.busyMs];
    this.xruns += header[TAP_HEADER.xruns];
  }

  takeFrame(controls: Controls): Frame | undefined {
    const frame = this.effect.takeFrame(controls);
    if (!frame) return undefined;
    const { busyMs, xruns, lastHeader } = this;
    this.busyMs = this.xruns = 0;
    return {
      ...frame,
      ...this.inputWatch.take(),
      load: busyMs / (1000 * frame.seconds),
      xruns,
      driftPpm: lastHeader[TAP_HEADER.driftPpm],
      position: { cue: lastHeader[TAP_HEADER.cue], seconds: lastHeader[TAP_HEADER.seconds] },
    };
  }
}
