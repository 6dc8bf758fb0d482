import { demoBeat } from '../dsp/demo/beat.js';
import { Engine } from '../dsp/index.js';
import { noiseSource } from '../dsp/core/math.js';

export const RATE = 48000;

export const db = (gain) => 20 * Math.log10(gain);

export const generate = (seconds, sampleAt, rate = RATE) =>
  Float32Array.from({ length: Math.round(seconds * rate) }, (_, i) => sampleAt(i / rate, i));

export const sine = (hz, amplitude, seconds, rate = RATE) =>
  generate(seconds, (t) => amplitude * Math.sin(2 * Math.PI * hz * t), rate);

export const constant = (value, seconds, rate = RATE) =>
  new Float32Array(Math.round(seconds * rate)).fill(value);

export function noise(amplitude, seconds, seed = 1, rate = RATE) {
  const next = noiseSource(seed);
  return generate(seconds, () => amplitude * next(), rate);
}

export function join(...parts) {
  const whole = new Float32Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
  return whole;
}

export const between = (samples, from, to = Infinity, rate = RATE) =>
  samples.subarray(Math.round(from * rate), Math.round(to * rate));

export const peak = (samples) => samples.reduce((most, x) => Math.max(most, Math.abs(x)), 0);

export const mean = (samples) => samples.reduce((sum, x) => sum + x, 0) / samples.length;

export const rms = (samples) => Math.sqrt(samples.reduce((sum, x) => sum + x * x, 0) / samples.length);

export const largestStep = (samples) =>
  samples.reduce((most, x, i) => (i ? Math.max(most, Math.abs(x - samples[i - 1])) : 0), 0);

export function largestDifference(a, b) {
  if (a.length !== b.length) throw new Error(`lengths differ: ${a.length} and ${b.length}`);
  return a.reduce((most, x, i) => Math.max(most, Math.abs(x - b[i])), 0);
}

export const sameBits = (a, b) =>
  Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(Buffer.from(b.buffer, b.byteOffset, b.byteLength));

export function through(engine, planes, side) {
  const output = planes.map((plane) => new Float32Array(plane.length));
  engine.process(planes, output, side);
  return output;
}

/** Renders with auto gain off unless asked for, and the latency removed. */
export function render(planes, parameters, sampleRate = RATE, key = undefined) {
  const engine = new Engine({
    sampleRate,
    channels: planes.length,
    sidechainChannels: key?.length,
    parameters: { autoGain: 'off', ...parameters },
  });
  const pad = (plane) => join(plane, new Float32Array(engine.latencyFrames));
  return through(engine, planes.map(pad), { sidechain: key?.map(pad) }).map((plane) =>
    plane.subarray(engine.latencyFrames),
  );
}

/** One loud bar of the demo beat, over and over. */
export function steadyBeat(bars, gain = 1, rate = RATE) {
  return demoBeat(rate).map((plane) =>
    join(...Array(bars).fill(between(plane, 0, 2.4, rate))).map((x) => gain * x),
  );
}

export const joinPlanes = (...parts) => parts[0].map((_, c) => join(...parts.map((part) => part[c])));

export const cut = (planes, from, to, rate = RATE) => planes.map((plane) => between(plane, from, to, rate));

/** `base` with `other` added to it. */
export const mixed = (base, other) => base.map((plane, c) => plane.map((x, i) => x + (other[c][i] ?? 0)));
