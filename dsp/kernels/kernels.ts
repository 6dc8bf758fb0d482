import { KERNEL_BYTES } from './binary.js';

/** A place in the kernels' memory, in bytes. Unless a comment says otherwise, it is a track of floats. */
export type Address = number;

/** The exports of `assembly/`, which also says how each block of state is laid out. */
export interface Kernels {
  /** Copies, with NaN and infinity set to 0. */
  sanitize(out: Address, input: Address, frames: number): void;
  amplify(out: Address, input: Address, gain: Address, frames: number): void;
  /** `sanitize` in place and then `amplify`, in one pass. */
  admit(out: Address, input: Address, gain: Address, frames: number): void;
  /** Copies, with anything under −240 dB set to 0. */
  dropSubaudible(out: Address, input: Address, frames: number): void;
  raisePeak(largest: Address, track: Address, frames: number): void;
  /** Moves the newest frames of each delay line to just before its start. */
  keepHistory(lines: Address, lineCount: number, frames: number): void;

  glide(out: Address, state: Address, stepsLeft: number, frames: number): void;
  /** (position + 1) / length, rising a frame at a time and held to 0..1. */
  fadeIn(out: Address, position: number, length: number, frames: number): void;
  /** From the envelope: the amount m, and the bias b. */
  modulateBias(
    amount: Address,
    bias: Address,
    envelope: Address,
    sensitivity: Address,
    depth: Address,
    frames: number,
  ): void;
  /** The gain g of driveDb + depthDb · amount, held to 0..36 dB. */
  modulateDrive(out: Address, driveDb: Address, depthDb: Address, amount: Address, frames: number): void;

  /** mix + depth · amount, held to 0..1. */
  modulateMix(out: Address, mix: Address, depth: Address, amount: Address, frames: number): void;
  /** gain · (resting + depth · amount) */
  modulateLevel(
    out: Address,
    gain: Address,
    resting: Address,
    depth: Address,
    amount: Address,
    frames: number,
  ): void;
  /** Filters `track` in place. An angle is π · cutoff / rate, and the damping is 1 / Q. */
  wah(
    track: Address,
    amount: Address,
    lowAngle: Address,
    highAngle: Address,
    damping: Address,
    blend: Address,
    state: Address,
    frames: number,
  ): void;

  /** Runs a table of filters in turn. Each is out = Σ weight · (a + b). */
  foldedFirs(filters: Address, frames: number): void;
  /** y / g, where y = t + warmth · t² and t = tanh(g · (u + b · u²)). */
  shape(
    out: Address,
    input: Address,
    drive: Address,
    bias: Address,
    warmth: Address,
    lagSixteenths: number,
    frames: number,
  ): void;
  /** The same bits for half the work, where drive and warmth hold still. It gives up, with 0, near the bias's vertex. */
  shapeSteady(...args: Parameters<Kernels['shape']>): 0 | 1;
  /** The same for `round`, `hard` and `fold`, which `style` gives by their place among the choices. */
  shapeStyled(
    out: Address,
    input: Address,
    drive: Address,
    bias: Address,
    warmth: Address,
    lagSixteenths: number,
    style: number,
    frames: number,
  ): void;
  /** `tube` with no bias in `out`, and what the bias adds to that in `added`. */
  shapeTube(
    out: Address,
    input: Address,
    drive: Address,
    bias: Address,
    warmth: Address,
    lagSixteenths: number,
    added: Address,
    frames: number,
  ): void;
  highpassPhases(
    a: Address,
    b: Address,
    factor: number,
    biquad: Address,
    state: Address,
    frames: number,
  ): void;
  splitPair(tracks: Address, lowTuning: Address, highTuning: Address, state: Address, frames: number): void;
  biquadPair(out: Address, input: Address, biquads: Address, state: Address, frames: number): void;
  dcBlockPair(
    outA: Address,
    outB: Address,
    a: Address,
    b: Address,
    pole: Address,
    state: Address,
    frames: number,
  ): void;
  energiesAbove(sums: Address, input: Address, envelope: Address, sections: Address, frames: number): void;
  kWeightedPower(
    sums: Address,
    a: Address,
    b: Address,
    c: Address,
    d: Address,
    weighting: Address,
    state: Address,
    frames: number,
  ): void;

  /** dry, blended with wet · makeup */
  mix(out: Address, dry: Address, wet: Address, makeup: Address, wetShare: Address, frames: number): void;
  crossfade(out: Address, a: Address, b: Address, amount: Address, frames: number): void;
  mean(out: Address, a: Address, b: Address, frames: number): void;
  multiply(out: Address, input: Address, gain: Address, frames: number): void;
  /** out += input · gain */
  accumulate(out: Address, input: Address, gain: Address, frames: number): void;
  addTo(out: Address, input: Address, frames: number): void;
  /** out −= input · amount */
  subtract(out: Address, input: Address, amount: Address, frames: number): void;

  /** out = max(out, |input|) */
  raiseTo(out: Address, input: Address, frames: number): void;
  holdLargest(track: Address, state: Address, frames: number): void;
  findTransients(
    onsets: Address,
    tails: Address,
    poles: Address,
    state: Address,
    unheard: number,
    frames: number,
  ): void;
  shapeTransients(
    onsets: Address,
    tails: Address,
    punch: Address,
    sustain: Address,
    pole: Address,
    state: Address,
    frames: number,
  ): void;
  excessOver(track: Address, ceiling: Address, frames: number): void;
  easeReduction(track: Address, state: Address, frames: number): void;
}

/** Every JavaScript runtime has this, but only the DOM's and Node's types declare it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: unknown };
};

const PAGE_BYTES = 65536;
let compiled: object | undefined;

/** The kernels, on a memory of their own that never grows, so that views of it stay valid. */
export function instantiateKernels(bytes: number): { kernels: Kernels; buffer: ArrayBuffer } {
  compiled ??= new WebAssembly.Module(new Uint8Array(KERNEL_BYTES));
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  return {
    // A copy, since V8 keeps the exports themselves in a hash table, and would search it at every call.
    kernels: { ...(new WebAssembly.Instance(compiled, { env: { memory } }).exports as Kernels) },
    buffer: memory.buffer,
  };
}
