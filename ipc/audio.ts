import * as v from 'valibot';
import { MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '../dsp/core/audio.js';

export const MIN_BLOCK_FRAMES = 16;
export const MAX_BLOCK_FRAMES = 4096;
export const MAX_DEVICE_CHANNEL = 256;
export const SAFETY_BLOCKS = [2, 3, 4, 6, 8];

export const wholeNumber = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));

const name = v.nullable(v.pipe(v.string(), v.maxLength(500)));
/** One or two channels of a device, counted from 1. */
const channels = v.nullable(
  v.pipe(v.array(wholeNumber(1, MAX_DEVICE_CHANNEL)), v.minLength(1), v.maxLength(2)),
);

/** Devices go by name, since their indices change. `null` is the system's default, or the first two channels. */
export const AudioSettings = v.strictObject({
  driver: v.picklist(['naudiodon', 'direct', 'silent']),
  /** How many blocks the `direct` driver keeps between input and output. With two clocks, it adds to either driver's. */
  safetyBlocks: wholeNumber(SAFETY_BLOCKS[0], SAFETY_BLOCKS.at(-1)),
  hostApi: name,
  inputDevice: name,
  outputDevice: name,
  inputChannels: channels,
  /** Other channels of the input device, as the key. Here `null` is none. */
  sidechainChannels: channels,
  outputChannels: channels,
  /** An output channel that carries the envelope as control voltage. Here too `null` is none. */
  envelopeChannel: v.nullable(wholeNumber(1, MAX_DEVICE_CHANNEL)),
  sampleRate: v.nullable(wholeNumber(MIN_SAMPLE_RATE, MAX_SAMPLE_RATE)),
  blockFrames: wholeNumber(MIN_BLOCK_FRAMES, MAX_BLOCK_FRAMES),
});
export type AudioSettings = v.InferOutput<typeof AudioSettings>;
export type DriverName = AudioSettings['driver'];

export const DEFAULT_DEVICES = {
  hostApi: null,
  inputDevice: null,
  outputDevice: null,
  inputChannels: null,
  sidechainChannels: null,
  outputChannels: null,
  envelopeChannel: null,
};

export const DEFAULT_AUDIO_SETTINGS: AudioSettings = {
  driver: 'naudiodon',
  safetyBlocks: 3,
  ...DEFAULT_DEVICES,
  sampleRate: null,
  blockFrames: 256,
};

export interface Device {
  name: string;
  /** A sound server's own name for it, which lasts where two devices have one description. */
  id?: string;
  /** For a PulseAudio filter, the id of the device whose clock it runs on. */
  masterId?: string;
  /** Whether it is an input that hears one of the sound server's outputs. */
  isMonitor?: boolean;
  /** Whether its sound server mixes a stream's channels to fit an unusual layout of speakers. */
  isRemixed?: boolean;
  hostApi: string;
  inputChannels: number;
  outputChannels: number;
  defaultSampleRate: number;
  /** Whether it is the default of its host API, and whether that API is the preferred one. */
  isDefaultInput: boolean;
  isDefaultOutput: boolean;
  isOnDefaultApi: boolean;
  /** Whether the `direct` driver works on its host API. */
  allowsDirect: boolean;
}

/** A stream that is open. */
export interface Stream {
  driver: DriverName;
  input: Device | null;
  output: Device | null;
  sampleRate: number;
  /** Whether the input is a stream of its own, which is resampled from `inputSampleRate` to the output's clock. */
  hasTwoClocks: boolean;
  inputSampleRate: number;
  blockFrames: number;
  /** The way from input to output as the stream reports it, without the effect's own latency. */
  latencyFrames: number;
  /** Some host APIs report none, and a count of 0 then means nothing. */
  countsXruns: boolean;
  /** Where it differs from the settings, and why. */
  notices: string[];
  /** Whether the system granted the audio thread real-time priority. */
  isRealtime: boolean;
}

export interface Remedy {
  label: string;
  settings: Partial<AudioSettings>;
}

export interface Fault {
  kind:
    | 'no-device' // There is no sound card at all.
    | 'missing' // The chosen one is not there.
    | 'lost' // It stopped while in use.
    | 'busy'
    | 'refused' // It will not take these settings.
    | 'crashed' // The audio host died or hung.
    | 'unavailable'; // The driver cannot run here.
  message: string;
  /** A change of settings that should work. */
  remedy?: Remedy;
}

/** With a fault, `stream` is the silent clock that stands in. With neither, audio is starting. */
export interface AudioStatus {
  stream: Stream | null;
  fault: Fault | null;
}
