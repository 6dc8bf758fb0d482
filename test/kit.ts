// Patterns played with the single hits of sonic-pi-samples, at the level that presets are voiced for.
import { drums, oneShot } from './drums.js';
import { mixed, peak, RATE } from './signals.js';

export const peakOf = (planes) => Math.max(...planes.map(peak));

/** With the highest peak at −6 dBFS. */
export function calibrated(planes) {
  const gain = 10 ** (-6 / 20) / peakOf(planes);
  return planes.map((plane) => plane.map((x) => gain * x));
}

export const loop = (name, seconds) => calibrated(drums(name, seconds));

export const hit = (name) => calibrated([oneShot(name)])[0];

/** A hit at regular times. Each rings on under the next. */
export function repeated(samples, seconds, interval, start = 0) {
  const track = new Float32Array(seconds * RATE);
  for (let at = start * RATE; at < track.length; at += interval * RATE)
    samples.subarray(0, track.length - at).forEach((x, i) => (track[at + i] += x));
  return track;
}

/** An acoustic kick, snare and hi-hat at 120 BPM, with the hi-hat to the left. */
export function kit(seconds) {
  const panned = (track, ...gains) => gains.map((gain) => track.map((x) => gain * x));
  return calibrated(
    [
      panned(repeated(hit('drum_bass_hard'), seconds, 1), 1, 1),
      panned(repeated(hit('drum_snare_hard'), seconds, 1, 0.5), 0.9, 0.9),
      panned(repeated(hit('drum_cymbal_closed'), seconds, 0.25), 0.35, 0.15),
    ].reduce(mixed),
  );
}
