import { snapshotFromReport } from '../../../dsp/engine/engine.js';
import { peakOf } from '../../../dsp/meters/peak.js';
import type { Frame, Levels } from '../../../ipc/frame.js';
import type { Controls } from '../protocol.js';
import type { Slot } from '../shared/block-ring.js';
import { TAP_HEADER, TAP_PLANE } from '../shared/layout.js';
import { ScopeColumns } from './scope-columns.js';

const silence = (): Levels => ({ peak: [0, 0], power: [0, 0] });

/** Boils the audio thread's blocks down to frames for the window. Every sample is counted in exactly one frame. */
export class Analyser {
  private readonly columns: ScopeColumns;
  private readonly lastHeader = new Float64Array(TAP_HEADER.length);
  private input = silence();
  private output = silence();
  private frames = 0;
  private busyMs = 0;
  private xruns = 0;

  constructor(private readonly sampleRate: number) {
    this.columns = new ScopeColumns(sampleRate);
  }

  add(slot: Slot, controls: Controls): void {
    const { header, planes } = slot;
    for (let side = 0; side < 2; side++) {
      accumulate(this.input, side, planes[TAP_PLANE.input + side]);
      accumulate(this.output, side, planes[TAP_PLANE.output + side]);
    }
    this.columns.add(slot, controls);
    this.lastHeader.set(header);
    this.frames += planes[0].length;
    this.busyMs += header[TAP_HEADER.busyMs];
    this.xruns += header[TAP_HEADER.xruns];
  }

  takeFrame(): Frame | undefined {
    if (this.frames === 0) return undefined;
    const seconds = this.frames / this.sampleRate;
    const averaged = ({ peak, power }: Levels): Levels => ({
      peak,
      power: [power[0] / this.frames, power[1] / this.frames],
    });
    const frame: Frame = {
      seconds,
      snapshot: snapshotFromReport(this.lastHeader),
      input: averaged(this.input),
      output: averaged(this.output),
      columns: this.columns.take(),
      load: this.busyMs / (1000 * seconds),
      xruns: this.xruns,
      hasKey: this.lastHeader[TAP_HEADER.hasKey] === 1,
      position: { cue: this.lastHeader[TAP_HEADER.cue], seconds: this.lastHeader[TAP_HEADER.seconds] },
    };
    this.input = silence();
    this.output = silence();
    this.frames = this.busyMs = this.xruns = 0;
    return frame;
  }
}

function accumulate(levels: Levels, side: number, samples: Float32Array): void {
  let energy = 0;
  for (let i = 0; i < samples.length; i++) energy += samples[i] * samples[i];
  levels.power[side] += energy;
  levels.peak[side] = Math.max(levels.peak[side], peakOf(samples));
}
