// Linkwitz-Riley crossovers from trapezoidal state-variable filters, which stay quiet while they are tuned.
// Two channels run at once, in double precision.
import { pairAt, storePair } from './filters';
import { bytes } from './vector';

/** Steps a Butterworth section whose state is two pairs of doubles, and returns its band-pass. */
function bandOf(x: v128, g: v128, h: v128, state: usize): v128 {
  const bandState = v128.load(state);
  const band = f64x2.mul(h, f64x2.add(bandState, f64x2.mul(g, f64x2.sub(x, v128.load(state, 16)))));
  v128.store(state, f64x2.sub(f64x2.add(band, band), bandState));
  return band;
}

/** The second half of that step, which returns its low-pass. */
function lowOf(band: v128, g: v128, state: usize): v128 {
  const step = f64x2.mul(g, band);
  const low = f64x2.add(v128.load(state, 16), step);
  v128.store(state, f64x2.add(low, step), 16);
  return low;
}

function allpassOf(x: v128, band: v128): v128 {
  return f64x2.sub(x, f64x2.mul(band, f64x2.splat(2 * Math.SQRT2)));
}

/**
 * Splits two channels in three. A tuning is tan(π · cutoff / rate). `tracks` lists eight addresses: the input, low, mid
 * and high, each for both channels. `state` holds five sections.
 */
export function splitPair(
  tracks: usize,
  lowTuning: usize,
  highTuning: usize,
  state: usize,
  frames: i32,
): void {
  for (let i: usize = 0; i < bytes(frames); i += 4) {
    const lowG = load<f32>(lowTuning + i) as f64;
    const highG = load<f32>(highTuning + i) as f64;
    const g1 = f64x2.splat(lowG);
    const g2 = f64x2.splat(highG);
    const h1 = f64x2.splat(1 / (1 + lowG * (lowG + Math.SQRT2)));
    const h2 = f64x2.splat(1 / (1 + highG * (highG + Math.SQRT2)));
    const x = pairAt(load<usize>(tracks) + i, load<usize>(tracks, 4) + i);

    // The two sides of a crossover add up to an all-pass, so the upper one is that less the lower.
    const first = bandOf(x, g1, h1, state);
    const low = lowOf(bandOf(lowOf(first, g1, state), g1, h1, state + 32), g1, state + 32);
    const rest = f64x2.sub(allpassOf(x, first), low);
    const second = bandOf(rest, g2, h2, state + 64);
    const mid = lowOf(bandOf(lowOf(second, g2, state + 64), g2, h2, state + 96), g2, state + 96);
    const turn = bandOf(low, g2, h2, state + 128);
    lowOf(turn, g2, state + 128);

    storePair(load<usize>(tracks, 8) + i, load<usize>(tracks, 12) + i, allpassOf(low, turn));
    storePair(load<usize>(tracks, 16) + i, load<usize>(tracks, 20) + i, mid);
    storePair(
      load<usize>(tracks, 24) + i,
      load<usize>(tracks, 28) + i,
      f64x2.sub(allpassOf(rest, second), mid),
    );
  }
}
