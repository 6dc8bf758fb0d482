import { randomUUID } from 'node:crypto';
import type { Planes } from '../../dsp/core/audio.js';
import { peakOf } from '../../dsp/meters/peak.js';
import { ProgramMeter } from '../../dsp/meters/program-meter.js';
import type { Levels } from '../../ipc/frame.js';

/** The old source is still in the rings for a moment, and then fades out. */
const HANDOVER_SECONDS = 0.2;

/** The levels of a stereo signal since they were last taken. */
export class LevelsMeter {
  private program: ProgramMeter;
  private peak: Levels['peak'] = [0, 0];
  private energy = [0, 0];
  private run: string | undefined;
  /** A new stream is a new run too. */
  private runId = randomUUID();
  private framesToNewRun = Infinity;

  /** A mono signal has the same samples in both planes, and its loudness is that of one. */
  constructor(
    private readonly sampleRate: number,
    private readonly channels: 1 | 2,
  ) {
    this.program = new ProgramMeter(sampleRate, channels);
  }

  /** It starts over just after `run` changes. */
  add(planes: Planes, run = ''): void {
    if (run !== (this.run ?? run)) this.framesToNewRun = HANDOVER_SECONDS * this.sampleRate;
    this.run = run;
    this.framesToNewRun -= planes[0].length;
    if (this.framesToNewRun <= 0) this.startOver();

    this.program.process(planes.slice(0, this.channels));
    planes.forEach((samples, side) => {
      let energy = 0;
      for (let i = 0; i < samples.length; i++) energy += samples[i] * samples[i];
      this.energy[side] += energy;
      this.peak[side] = Math.max(this.peak[side], peakOf(samples));
    });
  }

  take(frames: number): Levels {
    const { peak, energy } = this;
    this.peak = [0, 0];
    this.energy = [0, 0];
    return {
      peak,
      power: [energy[0] / frames, energy[1] / frames],
      run: this.runId,
      ...this.program.takeReading(),
    };
  }

  private startOver(): void {
    this.program = new ProgramMeter(this.sampleRate, this.channels);
    this.runId = randomUUID();
    this.framesToNewRun = Infinity;
  }
}
