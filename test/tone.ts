// How pure a steady tone of unknown pitch is.

/** A sine obeys y[n+1] + y[n−1] = 2·cos(ω)·y[n], so a click is where that fails. It gives their positions, 50 ms apart at least. */
export function clicksIn(samples: Float32Array, hz: number, rate: number, threshold = 2e-3): number[] {
  const twiceCosine = 2 * Math.cos((2 * Math.PI * hz) / rate);
  const clicks: number[] = [];
  for (let i = 1; i < samples.length - 1; i++) {
    if (Math.abs(samples[i + 1] + samples[i - 1] - twiceCosine * samples[i]) < threshold) continue;
    clicks.push(i);
    i += Math.round(rate / 20);
  }
  return clicks;
}

/** The least-squares sine of this frequency, in turns a sample. */
function fitSine(
  samples: Float32Array,
  turns: number,
): { amplitude: number; phase: number; residual: number } {
  let [cc, ss, cs, yc, ys, yy] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < samples.length; i++) {
    const [c, s, y] = [Math.cos(2 * Math.PI * turns * i), Math.sin(2 * Math.PI * turns * i), samples[i]];
    [cc, ss, cs, yc, ys, yy] = [cc + c * c, ss + s * s, cs + c * s, yc + y * c, ys + y * s, yy + y * y];
  }
  const [a, b] = [(yc * ss - ys * cs) / (cc * ss - cs * cs), (ys * cc - yc * cs) / (cc * ss - cs * cs)];
  return {
    amplitude: Math.hypot(a, b),
    phase: Math.atan2(-b, a),
    residual: Math.abs(1 - (a * yc + b * ys) / yy),
  };
}

/**
 * Fits a sine to each tenth of a second, starting from `hz`. It gives the mean pitch and amplitude, and all that is
 * left (noise, distortion and wobble) against the tone, in the worst second.
 */
export function judgeTone(
  samples: Float32Array,
  hz: number,
  rate: number,
): { hz: number; amplitude: number; residualDb: number } {
  const half = Math.round(rate / 20);
  const fits: (ReturnType<typeof fitSine> & { turns: number })[] = [];
  for (let at = 0; at + 2 * half <= samples.length; at += 2 * half) {
    let turns = hz / rate;
    for (let round = 0; round < 2; round++) {
      const [early, late] = [at, at + half].map(
        (from) => fitSine(samples.subarray(from, from + half), turns).phase,
      );
      const slip = (late - early) / (2 * Math.PI) - turns * half;
      turns += (slip - Math.round(slip)) / half;
    }
    fits.push({ ...fitSine(samples.subarray(at, at + 2 * half), turns), turns });
  }
  const mean = (key: keyof (typeof fits)[0], some = fits) =>
    some.reduce((sum, fit) => sum + fit[key], 0) / some.length;
  const seconds = fits
    .slice(0, Math.max(1, fits.length - 9))
    .map((_, n) => mean('residual', fits.slice(n, n + 10)));
  const worst = seconds.reduce((most, each) => Math.max(most, each));
  return { hz: rate * mean('turns'), amplitude: mean('amplitude'), residualDb: 10 * Math.log10(worst) };
}
