// One-shot drum sounds, made the way analogue drum machines make them. Each returns mono samples.
import { noiseSource } from '../core/math.js';

const TAU = 2 * Math.PI;

/** Renders `voice(t)`, and fades the last fifth so that the sound does not end on a step. */
export function oneShot(sampleRate: number, seconds: number, voice: (t: number) => number): Float32Array {
  const samples = new Float32Array(Math.round(seconds * sampleRate));
  for (let i = 0; i < samples.length; i++)
    samples[i] = voice(i / sampleRate) * Math.min(1, 5 * (1 - i / samples.length));
  return samples;
}

/** A state-variable filter, as a function of one sample. */
function filter(
  kind: 'band' | 'high',
  cutoffHz: number,
  q: number,
  sampleRate: number,
): (x: number) => number {
  const g = Math.tan(Math.PI * Math.min(0.45, cutoffHz / sampleRate));
  let s1 = 0;
  let s2 = 0;
  return (x) => {
    const high = (x - (1 / q + g) * s1 - s2) / (1 + g * (1 / q + g));
    const band = g * high + s1;
    s1 = band + g * high;
    s2 += 2 * g * band;
    return kind === 'high' ? high : band / q;
  };
}

export const decay = (t: number, seconds: number): number => Math.exp(-t / seconds);

/** The extra turns of phase from a pitch that starts `hz` high and falls back. */
const pitchDrop = (t: number, hz: number, seconds: number): number => hz * seconds * (1 - decay(t, seconds));

/** White noise with the same density in the audio band at any sample rate. */
function hiss(seed: number, sampleRate: number): () => number {
  const noise = noiseSource(seed);
  const scale = Math.sqrt(sampleRate / 48000);
  return () => scale * noise();
}

/** A sine that falls from the knock to 50 Hz, with a burst of noise for the beater. */
export function kick(sampleRate: number): Float32Array {
  const noise = hiss(1, sampleRate);
  const beater = filter('band', 3200, 0.9, sampleRate);
  return oneShot(sampleRate, 0.42, (t) => {
    const body = Math.sin(TAU * (50 * t + pitchDrop(t, 95, 0.028) + pitchDrop(t, 380, 0.004)));
    return body * (0.62 * decay(t, 0.13) + 0.38 * decay(t, 0.03)) + 0.5 * beater(noise()) * decay(t, 0.005);
  });
}

/** Two modes of the head, the crack of the stick, and the longer rattle of the wires. */
export function snare(sampleRate: number, seed: number): Float32Array {
  const noise = hiss(seed, sampleRate);
  const wires = filter('band', 4200, 0.45, sampleRate);
  const crack = filter('band', 1300, 1.2, sampleRate);
  return oneShot(sampleRate, 0.34, (t) => {
    const bend = pitchDrop(t, 70, 0.012);
    const head =
      0.48 * Math.sin(TAU * (186 * t + bend)) * decay(t, 0.055) +
      0.22 * Math.sin(TAU * (331 * t + bend)) * decay(t, 0.035);
    const n = noise();
    return head + 0.55 * wires(n) * decay(t, 0.07) + 0.7 * crack(n) * decay(t, 0.018);
  });
}

/** Inharmonic partials and noise, with everything under 7 kHz taken away. */
export function hat(sampleRate: number, seed: number, ringSeconds: number): Float32Array {
  const noise = hiss(seed, sampleRate);
  const thin = filter('high', 7000, 0.9, sampleRate);
  const partials = [5130, 6470, 7310, 8060, 8930, 10240, 11570, 13090].filter((hz) => hz < 0.45 * sampleRate);
  return oneShot(sampleRate, 5 * ringSeconds, (t) => {
    let metal = 0;
    for (const hz of partials) metal += Math.sin(TAU * hz * t + hz * seed);
    return thin(0.1 * metal + 0.55 * noise()) * (0.7 * decay(t, ringSeconds) + 0.3 * decay(t, 0.004));
  });
}
