export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

export const dbToGain = (db: number): number => 10 ** (db / 20);

export const gainToDb = (gain: number): number => 20 * Math.log10(gain);

export const powerToDb = (power: number): number => 10 * Math.log10(power);

export const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/** Seeded white noise from −1 to 1 (xorshift32), for sound that must be the same on every run. */
export function noiseSource(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1) || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  };
}
