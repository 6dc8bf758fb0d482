export function dbToGain(db: f64): f64 {
  return Math.pow(10, db / 20);
}

export function within(value: f64, low: f64, high: f64): f64 {
  return max(low, min(high, value));
}

export function zeroIfNaN(value: f64): f64 {
  return isNaN(value) ? 0 : value;
}

/** The larger of two numbers in one instruction. `max` takes several, for the sake of NaN. */
export function larger(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** tan(π · cutoff / rate), which tunes a trapezoidal filter. The cutoff is held under 45 % of the rate. */
export function tuningOf(cutoffHz: f64, sampleRate: f64): f64 {
  return Math.tan(Math.PI * min(cutoffHz / sampleRate, 0.45));
}
