import type { EngineSnapshot } from '../dsp/index.js';
import { STEPS_PER_SECOND } from '../dsp/meters/hit-shape.js';
import type { ProgramReading } from '../dsp/meters/program-meter.js';

/** The scope gets this many columns a second. Each holds the largest values of its slice of time. */
export const COLUMNS_PER_SECOND = 500;
export const COLUMN = {
  wave: 0,
  envelopeLeft: 1,
  envelopeRight: 2,
  key: 3,
  /** NaN where the second mode was not measured. */
  compared: 4,
  output: 5,
  /** The output without the output gain and auto gain, to compare with `wave`. NaN while Listen replaces the output. */
  bare: 6,
  length: 7,
} as const;

/** The detail is in columns of 0.1 ms, which also hold the waveforms' signed extremes. */
export const DETAIL = { waveLow: 7, waveHigh: 8, outputLow: 9, outputHigh: 10, length: 11 } as const;
export const DETAIL_PER_COLUMN = STEPS_PER_SECOND / COLUMNS_PER_SECOND;
/** The analysis keeps this much detail, for a window that asks for it after the event. */
export const DETAIL_SECONDS = 10;

/** A spectrum is a level in dBFS at each of `points` frequencies, evenly spaced on a logarithmic axis. */
export const SPECTRUM = { points: 240, lowHz: 20, highHz: 20000, silenceDb: -120 } as const;

/** `share` runs from 0 to 1 along the axis. */
export const spectrumHzAt = (share: number): number =>
  SPECTRUM.lowHz * (SPECTRUM.highHz / SPECTRUM.lowHz) ** share;

export const spectrumShareOf = (hz: number): number =>
  Math.log(hz / SPECTRUM.lowHz) / Math.log(SPECTRUM.highHz / SPECTRUM.lowHz);

/** So many of an input device's channels are metered. */
export const METERED_CHANNELS = 64;

/** Left and right, over every sample since the previous frame. */
export interface Levels extends ProgramReading {
  peak: [number, number];
  power: [number, number];
  /** It changes when the meters have started over, and holds must too. */
  run: string;
}

/** How far Calibrate has got. */
export interface CalibrationReading {
  run: number;
  /** From 0 to 1. It stays at 0 until there is sound. */
  progress: number;
  /** Once it has heard enough. There is no key gain unless a sidechain had sound. */
  result?: { calibration: number; keyGain?: number };
}

/** What the engine did since the previous frame. Frames come about 30 times a second, or 60 while the envelope is sent, and leave no gaps. */
export interface EffectFrame {
  seconds: number;
  /** As the frame ends, but for `limiterDb`, which is the lowest in the frame. */
  snapshot: EngineSnapshot;
  input: Levels;
  output: Levels;
  /** Only while the window is shown. */
  columns?: Float32Array;
  /** Only while it is wanted. It is all that has not been sent yet, and ends where `columns` does. */
  detail?: Float32Array;
  /** Whether the detector is following a sidechain. */
  hasKey: boolean;
  isMono: boolean;
  /** The envelope's highest value in the frame. */
  envelopePeak: number;
  /** Only while Calibrate listens. */
  calibration?: CalibrationReading;
  /** Whether the key's channels are in opposite phase. */
  isCancelling: boolean;
  /** Whether digital silence has lasted so long that no display moves. */
  isStill: boolean;
  /** The transfer curve as it stands, and as it would be with no bias. Only while the window is shown. */
  curves?: { live: Float32Array; unbiased: Float32Array };
  /** In some frames only, and only while the window shows the spectrum. */
  spectra?: { input: Float32Array; output: Float32Array };
}

/** The standalone app's frames also tell of its devices and its player. */
export interface Frame extends EffectFrame {
  /** The peak of each channel that is open on the input device, chosen or not. */
  channelPeaks: Float32Array;
  /** Set while a live input has been silent for some seconds. Channels are counted from 1. */
  silence: { channelsWithSignal: number[] } | null;
  /** The share of real time that the audio thread spent working. */
  load: number;
  xruns: number;
  /** How much faster the input's clock is than the output's. It is 0 with one clock, and until a drift has been measured. */
  driftPpm: number;
  /** Where the player has got to since the given cue. It is infinite at the end of the file. */
  position: { cue: number; seconds: number };
}
