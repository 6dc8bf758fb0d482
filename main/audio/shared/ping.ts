// The sound that measures the round trip: a short sweep in a second of silence.

const SWEEP_START_SECONDS = 0.1;
const SWEEP_FRAMES = 1024;
const LEVEL = 0.1;
/** The normalised correlation that counts as an echo of the sweep. Noise reaches about 0.15. */
const MIN_CORRELATION = 0.5;

const sweepStart = (sampleRate: number): number => Math.round(SWEEP_START_SECONDS * sampleRate);

export function pingSignal(sampleRate: number): Float32Array {
  const signal = new Float32Array(sampleRate);
  for (let i = 0; i < SWEEP_FRAMES; i++) {
    // From 1 % to 25 % of the sample rate, under a sine window.
    const turns = 0.01 * i + (0.12 * i * i) / SWEEP_FRAMES;
    signal[sweepStart(sampleRate) + i] =
      LEVEL * Math.sin((Math.PI * i) / SWEEP_FRAMES) * Math.sin(2 * Math.PI * turns);
  }
  return signal;
}

/** The sweep's delay in `returned`, in frames, or null if it is not found. */
export function findEcho(returned: Float32Array, sampleRate: number): number | null {
  const start = sweepStart(sampleRate);
  const sweep = pingSignal(sampleRate).subarray(start, start + SWEEP_FRAMES);
  let best = { lag: 0, match: 0 };
  for (let lag = 0; start + lag + SWEEP_FRAMES <= returned.length; lag++) {
    let sum = 0;
    for (let i = 0; i < SWEEP_FRAMES; i++) sum += sweep[i] * returned[start + lag + i];
    if (Math.abs(sum) > best.match) best = { lag, match: Math.abs(sum) };
  }
  const echo = returned.subarray(start + best.lag, start + best.lag + SWEEP_FRAMES);
  return best.match > MIN_CORRELATION * Math.hypot(...sweep) * Math.hypot(...echo) ? best.lag : null;
}
