import { gainToDb } from '../../dsp/core/math.js';
import type { EngineSnapshot, ParameterValues } from '../../dsp/index.js';
import { latencyFramesOf } from '../../dsp/library/latency.js';
import type { Stream } from '../../ipc/audio.js';
import type { Frame } from '../../ipc/frame.js';

/** The totals of a `smolder live` run. */
export class LiveFigures {
  stream: Stream | undefined;
  seconds = 0;
  xruns = 0;
  /** How often the sound stopped and came back. */
  restarts = 0;
  private busySeconds = 0;
  private driftPpm = 0;
  private inputPeak = 0;
  private outputPeak = 0;
  private snapshot: EngineSnapshot | undefined;

  constructor(private readonly parameters: ParameterValues) {}

  add(frame: Frame): void {
    this.seconds += frame.seconds;
    this.xruns += frame.xruns;
    this.busySeconds += frame.load * frame.seconds;
    this.inputPeak = Math.max(this.inputPeak, ...frame.input.peak);
    this.outputPeak = Math.max(this.outputPeak, ...frame.output.peak);
    this.driftPpm = frame.driftPpm;
    this.snapshot = frame.snapshot;
  }

  get latencyFrames(): number {
    return this.stream
      ? this.stream.latencyFrames + latencyFramesOf(this.parameters, this.stream.sampleRate)
      : 0;
  }

  toString(): string {
    const xruns = this.stream?.countsXruns === false ? 'xruns cannot be counted here' : `${this.xruns} xruns`;
    return `${this.seconds.toFixed(1)} s of audio, ${xruns}`;
  }

  /** The peak of silence, −∞, comes out as null. */
  toJSON(): object {
    const { stream, seconds, xruns, snapshot } = this;
    return {
      driver: stream?.driver,
      hostApi: (stream?.input ?? stream?.output)?.hostApi ?? null,
      inputDevice: stream?.input?.name ?? null,
      outputDevice: stream?.output?.name ?? null,
      sampleRate: stream?.sampleRate,
      inputSampleRate: stream?.input ? stream.inputSampleRate : null,
      driftPpm: this.driftPpm,
      blockFrames: stream?.blockFrames,
      estimatedLatencyFrames: this.latencyFrames,
      seconds,
      xruns: stream?.countsXruns === false ? null : xruns,
      restarts: this.restarts,
      realtime: stream?.isRealtime,
      dspLoad: this.busySeconds / seconds,
      inputPeakDb: gainToDb(this.inputPeak),
      outputPeakDb: gainToDb(this.outputPeak),
      snapshot,
    };
  }
}
