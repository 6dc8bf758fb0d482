import { snapshotFromReport } from '../../dsp/index.js';
import { Report } from '../../dsp/portable/report.js';
import { CancellationMeter } from '../../dsp/meters/cancellation.js';
import { peakOf } from '../../dsp/meters/peak.js';
import { TransferCurve } from '../../dsp/probes/transfer-curve.js';
import type { EffectFrame } from '../../ipc/frame.js';
import { SCOPE_SPANS_SECONDS } from '../../ipc/preferences.js';
import { pairAt, TAP_PLANE, type AnalysisSettings, type TapBlock } from './tap.js';
import { CalibrationRun } from './calibration-run.js';
import { LevelsMeter } from './levels-meter.js';
import { ScopeColumns } from './scope-columns.js';
import { Spectra } from './spectra.js';

/**
 * How often to take a frame. Drawing is the largest cost, and the window draws once a frame. With nothing to draw, frames
 * are fewer and longer, and still leave no gaps.
 */
export const FRAME_MS = { drawn: 32, idle: 100 } as const;

/** After so much silence, even the widest scope has stopped moving. */
const STILL_SECONDS = SCOPE_SPANS_SECONDS.at(-1)! + 1;

/** Summarises the tap's blocks as frames for the window. Every sample is counted in exactly one frame. */
export class Analyser {
  private readonly input: LevelsMeter;
  private readonly output: LevelsMeter;
  private readonly cancellation: CancellationMeter;
  private readonly curve = new TransferCurve();
  private readonly lastReport = new Float64Array(Report.length);
  private columns: ScopeColumns | undefined;
  private spectra: Spectra | undefined;
  private calibration: CalibrationRun | undefined;
  private lowestLimiterGain = 1;
  private envelopePeak = 0;
  private frames = 0;
  private hasKey = false;
  private silentSeconds = 0;

  constructor(
    private readonly sampleRate: number,
    private readonly channels: 1 | 2 = 2,
  ) {
    this.input = new LevelsMeter(sampleRate, channels);
    this.output = new LevelsMeter(sampleRate, channels);
    this.cancellation = new CancellationMeter(sampleRate);
  }

  add(block: TapBlock, settings: AnalysisSettings): void {
    const { report, planes } = block;
    this.input.add(pairAt(planes, TAP_PLANE.input), settings.meterRun);
    this.output.add(pairAt(planes, TAP_PLANE.output), settings.meterRun);
    this.cancellation.process(planes[TAP_PLANE.key], planes[TAP_PLANE.key + 1]);
    this.columns = settings.isWatched ? (this.columns ?? new ScopeColumns(this.sampleRate)) : undefined;
    this.columns?.add(block, settings);
    this.spectra = settings.wantsSpectra ? (this.spectra ?? new Spectra(this.sampleRate)) : undefined;
    this.spectra?.add(planes);
    this.calibrate(block, settings);
    this.lowestLimiterGain = Math.min(this.lowestLimiterGain, report[Report.limiter]);
    this.envelopePeak = Math.max(
      this.envelopePeak,
      ...pairAt(planes, TAP_PLANE.envelope).map((plane) => peakOf(plane)),
    );
    this.lastReport.set(report.subarray(0, Report.length));
    this.hasKey = block.hasKey;
    this.frames += planes[0].length;
  }

  takeFrame({ parameters, isWatched, wantsDetail }: AnalysisSettings): EffectFrame | undefined {
    const { frames, lastReport, envelopePeak } = this;
    if (frames === 0) return undefined;
    this.frames = this.envelopePeak = 0;
    const seconds = frames / this.sampleRate;
    lastReport[Report.limiter] = this.lowestLimiterGain;
    this.lowestLimiterGain = 1;
    const snapshot = snapshotFromReport(lastReport);
    const [input, output] = [this.input.take(frames), this.output.take(frames)];
    const isSilent = Math.max(...input.peak, ...output.peak) === 0 && snapshot.envelope < 1e-4;
    this.silentSeconds = isSilent ? this.silentSeconds + seconds : 0;
    return {
      seconds,
      snapshot,
      input,
      output,
      columns: this.columns?.take(),
      detail: wantsDetail ? this.columns?.takeDetail() : undefined,
      hasKey: this.hasKey,
      isMono: this.channels === 1,
      envelopePeak,
      calibration: this.calibration?.read(),
      isCancelling: this.cancellation.isCancelling,
      isStill: this.silentSeconds >= STILL_SECONDS,
      curves: isWatched ? this.sampleCurves(snapshot, parameters) : undefined,
      spectra: this.spectra?.take(),
    };
  }

  private calibrate(block: TapBlock, { calibrationRun: run, parameters }: AnalysisSettings): void {
    if (run !== this.calibration?.run)
      this.calibration = run ? new CalibrationRun(run, this.sampleRate) : undefined;
    this.calibration?.add(block, parameters.keyGain);
  }

  private sampleCurves(
    { driveDb, bias }: EffectFrame['snapshot'],
    { warmth, style }: AnalysisSettings['parameters'],
  ): EffectFrame['curves'] {
    return {
      live: this.curve.sample(driveDb, bias, warmth, style),
      unbiased: this.curve.sample(driveDb, 0, warmth, style),
    };
  }
}
