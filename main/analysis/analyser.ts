import { snapshotFromReport } from '../../dsp/index.js';
import { Report } from '../../dsp/portable/report.js';
import { CancellationMeter } from '../../dsp/meters/cancellation.js';
import { TransferCurve } from '../../dsp/probes/transfer-curve.js';
import type { Frame } from '../../ipc/frame.js';
import { SCOPE_SPANS_SECONDS } from '../../ipc/preferences.js';
import type { Controls } from '../audio/shared/protocol.js';
import type { Slot } from '../audio/shared/block-ring.js';
import { pairAt, TAP_HEADER, TAP_PLANE } from '../audio/shared/layout.js';
import { InputWatch } from '../audio/host/input-watch.js';
import { LevelsMeter } from './levels-meter.js';
import { ScopeColumns } from './scope-columns.js';
import { Spectra } from './spectra.js';

/** After so much silence, even the widest scope has stopped moving. */
const STILL_SECONDS = SCOPE_SPANS_SECONDS.at(-1)! + 1;

/** Summarises the audio thread's blocks as frames for the window. Every sample is counted in exactly one frame. */
export class Analyser {
  private readonly input: LevelsMeter;
  private readonly output: LevelsMeter;
  private readonly inputWatch: InputWatch;
  private readonly cancellation: CancellationMeter;
  private readonly curve = new TransferCurve();
  private readonly lastHeader = new Float64Array(TAP_HEADER.length);
  private columns: ScopeColumns | undefined;
  private spectra: Spectra | undefined;
  private lowestLimiterGain = 1;
  private frames = 0;
  private busyMs = 0;
  private xruns = 0;
  private silentSeconds = 0;

  constructor(private readonly sampleRate: number) {
    this.input = new LevelsMeter(sampleRate);
    this.output = new LevelsMeter(sampleRate);
    this.inputWatch = new InputWatch(sampleRate);
    this.cancellation = new CancellationMeter(sampleRate);
  }

  add(slot: Slot, controls: Controls): void {
    const { header, planes } = slot;
    this.input.add(pairAt(planes, TAP_PLANE.input), controls.meterRun);
    this.output.add(pairAt(planes, TAP_PLANE.output), controls.meterRun);
    this.cancellation.process(planes[TAP_PLANE.key], planes[TAP_PLANE.key + 1]);
    this.inputWatch.add(slot);
    this.columns = controls.isWatched ? (this.columns ?? new ScopeColumns(this.sampleRate)) : undefined;
    this.columns?.add(slot, controls);
    this.spectra = controls.wantsSpectra ? (this.spectra ?? new Spectra(this.sampleRate)) : undefined;
    this.spectra?.add(planes);
    this.lowestLimiterGain = Math.min(this.lowestLimiterGain, header[Report.limiter]);
    this.lastHeader.set(header);
    this.frames += planes[0].length;
    this.busyMs += header[TAP_HEADER.busyMs];
    this.xruns += header[TAP_HEADER.xruns];
  }

  takeFrame({ parameters, isWatched }: Controls): Frame | undefined {
    const { frames, busyMs, xruns, lastHeader } = this;
    if (frames === 0) return undefined;
    this.frames = this.busyMs = this.xruns = 0;
    const seconds = frames / this.sampleRate;
    lastHeader[Report.limiter] = this.lowestLimiterGain;
    this.lowestLimiterGain = 1;
    const snapshot = snapshotFromReport(lastHeader);
    const [input, output] = [this.input.take(frames), this.output.take(frames)];
    const isSilent = Math.max(...input.peak, ...output.peak) === 0 && snapshot.envelope < 1e-4;
    this.silentSeconds = isSilent ? this.silentSeconds + seconds : 0;
    return {
      seconds,
      snapshot,
      input,
      output,
      ...this.inputWatch.take(),
      columns: this.columns?.take(),
      hasKey: lastHeader[TAP_HEADER.hasKey] === 1,
      isCancelling: this.cancellation.isCancelling,
      isStill: this.silentSeconds >= STILL_SECONDS,
      curves: isWatched ? this.sampleCurves(snapshot, parameters) : undefined,
      spectra: this.spectra?.take(),
      load: busyMs / (1000 * seconds),
      xruns,
      driftPpm: lastHeader[TAP_HEADER.driftPpm],
      position: { cue: lastHeader[TAP_HEADER.cue], seconds: lastHeader[TAP_HEADER.seconds] },
    };
  }

  private sampleCurves(
    { driveDb, bias }: Frame['snapshot'],
    { warmth, style }: Controls['parameters'],
  ): Frame['curves'] {
    return {
      live: this.curve.sample(driveDb, bias, warmth, style),
      unbiased: this.curve.sample(driveDb, 0, warmth, style),
    };
  }
}
