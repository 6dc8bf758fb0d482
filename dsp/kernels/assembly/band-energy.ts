import { add, all, bytes, mul, mulAdd, sub } from './vector';

/** Steps four state-variable high-passes. `section` holds five vectors: g, 2R + g, the input's scale, and two of state. */
function highpass(x: v128, section: usize): v128 {
  const g = v128.load(section);
  const band = v128.load(section, 48);
  const low = v128.load(section, 64);
  const high = mul(sub(sub(x, low), mul(v128.load(section, 16), band)), v128.load(section, 32));
  const step = mul(g, high);
  const middle = add(band, step);
  v128.store(section, add(middle, step), 48);
  v128.store(section, mulAdd(add(g, g), middle, low), 64);
  return high;
}

function addSquares(sums: usize, x: v128): void {
  v128.store(sums, mulAdd(x, x, v128.load(sums)));
}

/**
 * Runs a signal through twelve fourth-order high-passes, which are six vectors of sections. `sums` holds their twelve
 * energies, and then the sums of x², x⁴ and the envelope.
 */
export function energiesAbove(
  sums: usize,
  input: usize,
  envelope: usize,
  sections: usize,
  frames: i32,
): void {
  for (let i: usize = 0; i < bytes(frames); i += 4) {
    const sample = load<f32>(input + i);
    const x = all(sample);
    addSquares(sums, highpass(highpass(x, sections), sections + 80));
    addSquares(sums + 16, highpass(highpass(x, sections + 160), sections + 240));
    addSquares(sums + 32, highpass(highpass(x, sections + 320), sections + 400));
    const square = sample * sample;
    const rest = f32x4(square, square * square, load<f32>(envelope + i), 0);
    v128.store(sums, add(v128.load(sums, 48), rest), 48);
  }
}
