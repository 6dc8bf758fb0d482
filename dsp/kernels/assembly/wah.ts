import { bytes } from './vector';

/** 49 % of the sample rate, as π · cutoff / rate. */
const HIGHEST_ANGLE: f64 = 0.49 * Math.PI;

/** A Padé approximant. Up to the highest angle it mistunes the filter by less than a thousandth of a per cent. */
function tangent(x: f64): f64 {
  const xx = x * x;
  return (x * (945 + xx * (xx - 105))) / (945 + xx * (15 * xx - 420));
}

/** A trapezoidal state-variable low-pass, which is stable however fast its cutoff moves. `state` holds two doubles. */
export function wah(
  track: usize,
  amount: usize,
  lowAngle: usize,
  highAngle: usize,
  damping: usize,
  blend: usize,
  state: usize,
  frames: i32,
): void {
  let bandState = load<f64>(state);
  let lowState = load<f64>(state, 8);
  for (let i: usize = 0; i < bytes(frames); i += 4) {
    const x = load<f32>(track + i) as f64;
    const from = load<f32>(lowAngle + i) as f64;
    const angle = from + (load<f32>(amount + i) as f64) * ((load<f32>(highAngle + i) as f64) - from);
    const g = tangent(angle < HIGHEST_ANGLE ? angle : HIGHEST_ANGLE);
    const band = (bandState + g * (x - lowState)) * (1 / (1 + g * (g + (load<f32>(damping + i) as f64))));
    const low = lowState + g * band;
    bandState = 2 * band - bandState;
    lowState = 2 * low - lowState;
    store<f32>(track + i, (x + (load<f32>(blend + i) as f64) * (low - x)) as f32);
  }
  store<f64>(state, bandState);
  store<f64>(state, lowState, 8);
}
