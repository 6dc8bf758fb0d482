// What moves at display rate. It stays outside React and zustand: displays read it when they draw.
import { create } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { Learning } from '../../dsp/index.js';
import type { EffectState } from '../../ipc/effect/state.js';
import type { EffectFrame } from '../../ipc/frame.js';
import { Ballistics } from '../displays/ballistics.js';
import { EffectDepth } from '../displays/effect-depth.js';
import { QuietWatch } from '../displays/quiet-watch.js';
import { Reduction } from '../displays/reduction.js';
import { ScopeRecording } from '../displays/scope-recording.js';
import { SpectrumBallistics } from '../displays/spectrum-ballistics.js';
import { useStore } from './store.js';

interface Signal {
  hasKey: boolean;
  isMono: boolean;
  isCancelling: boolean;
  isTooQuiet: boolean;
  /** To a tenth. */
  shortfallDb: number;
  /** Whether Calibrate has heard any sound yet. */
  isCalibrationHearing: boolean;
  learning: Learning;
}

/** The facts about the signal that change so seldom that React may follow them. */
export const useSignal = create<Signal>(() => ({
  hasKey: false,
  isMono: false,
  isCancelling: false,
  isTooQuiet: false,
  shortfallDb: 0,
  isCalibrationHearing: false,
  learning: 'waiting',
}));

class Live {
  frame: EffectFrame | undefined;
  readonly input = [new Ballistics(), new Ballistics()];
  readonly output = [new Ballistics(), new Ballistics()];
  readonly scope = new ScopeRecording();
  readonly spectra = { input: new SpectrumBallistics(), output: new SpectrumBallistics() };
  /** The highest since it was cleared. */
  readonly truePeak = { input: 0, output: 0 };
  readonly reduction = new Reduction();
  readonly depth = new EffectDepth();
  private readonly quiet = new QuietWatch();

  add(frame: EffectFrame): void {
    if (frame.input.run !== this.frame?.input.run) this.clearHolds();
    this.frame = frame;
    for (const side of ['input', 'output'] as const) {
      this[side].forEach((meter, c) => meter.add(frame[side].peak[c], frame[side].power[c], frame.seconds));
      if (frame.spectra) this.spectra[side].targetDb = frame.spectra[side];
    }
    this.scope.add(frame);
    for (const side of ['input', 'output'] as const)
      this.truePeak[side] = Math.max(this.truePeak[side], frame[side].truePeak);
    this.reduction.add(frame.snapshot.limiterDb, frame.seconds);
    // The first frames can come before the state.
    const { parameters } = useStore.getState() as Partial<EffectState>;
    if (parameters) for (const watch of [this.depth, this.quiet]) watch.add(frame, parameters);
    const signal = {
      hasKey: frame.hasKey,
      isMono: frame.isMono,
      isCancelling: frame.isCancelling,
      isTooQuiet: this.quiet.isTooQuiet,
      shortfallDb: Math.round(10 * frame.snapshot.shortfallDb) / 10 || 0,
      isCalibrationHearing: (frame.calibration?.progress ?? 0) > 0,
      learning: frame.snapshot.learning,
    };
    if (!shallow(signal, useSignal.getState())) useSignal.setState(signal);
  }

  private clearHolds(): void {
    this.truePeak.input = this.truePeak.output = this.reduction.heldDb = 0;
    for (const meter of [...this.input, ...this.output]) meter.clearHolds();
    this.quiet.clear();
  }
}

export const live = new Live();
