// Pitched sounds for the demos. Each is a sum of harmonics, so none aliases at any rate.
import { noiseSource } from '../core/math.js';
import { decay, oneShot } from './voices.js';

const TABLE_LENGTH = 4096;

const hzOfNote = (midiNote: number): number => 440 * 2 ** ((midiNote - 69) / 12);

/** One cycle of a sawtooth with harmonics up to `topHz`, as a function of time. */
function saw(hz: number, topHz: number, sampleRate: number): (t: number) => number {
  const cycle = new Float32Array(TABLE_LENGTH + 1);
  for (let n = 1; n * hz < Math.min(topHz, 0.45 * sampleRate); n++) {
    for (let i = 0; i <= TABLE_LENGTH; i++) cycle[i] += Math.sin((2 * Math.PI * n * i) / TABLE_LENGTH) / n;
  }
  return (t) => {
    const place = ((hz * t) % 1) * TABLE_LENGTH;
    const whole = Math.floor(place);
    return cycle[whole] + (place - whole) * (cycle[whole + 1] - cycle[whole]);
  };
}

/** Notes that hold their level, with a short fade in. `detune` spreads two oscillators on each, as a ratio. */
export function held(
  sampleRate: number,
  seconds: number,
  notes: number[],
  topHz: number,
  detune = 0,
): Float32Array {
  const oscillators = notes.map((note) => saw(hzOfNote(note), topHz, sampleRate));
  const samples = new Float32Array(Math.round(seconds * sampleRate));
  for (let i = 0; i < samples.length; i++) {
    const t = i / sampleRate;
    let sum = 0;
    for (const oscillator of oscillators) sum += oscillator(t * (1 + detune)) + oscillator(t * (1 - detune));
    samples[i] = sum * Math.min(1, t / 0.01, (seconds - t) / 0.01);
  }
  return samples;
}

/** A bright plucked string with the scrape of a pick. */
export function pluck(sampleRate: number, note: number): Float32Array {
  const string = saw(hzOfNote(note), 7000, sampleRate);
  const pick = noiseSource(note);
  return oneShot(
    sampleRate,
    0.4,
    (t) => Math.min(1, t / 0.002) * (string(t) * decay(t, 0.11) + 0.3 * pick() * decay(t, 0.004)),
  );
}

/** A chord on an electric piano: each tine is a sine with an octave that dies away first. */
export function chord(sampleRate: number, notes: number[]): Float32Array {
  const pitches = notes.map(hzOfNote);
  return oneShot(sampleRate, 0.9, (t) => {
    const bark = 0.5 * decay(t, 0.12);
    let sum = 0;
    for (const hz of pitches) sum += Math.sin(2 * Math.PI * hz * t) + bark * Math.sin(4 * Math.PI * hz * t);
    return sum * Math.min(1, t / 0.003) * decay(t, 0.5);
  });
}
