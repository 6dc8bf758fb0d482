/** The edges between a profile's 13 frequency ranges: 35 Hz to 15.6 kHz, 0.8 octaves apart. */
export const EDGES_HZ = Array.from({ length: 12 }, (_, k) => 35 * 2 ** (0.8 * k));
export const RANGES = EDGES_HZ.length + 1;
const [FIRST_MID_RANGE, FIRST_HIGH_RANGE] = [4, 9];

/** A cell's fields. Each is an integral over time: of 1, x², x⁴, the envelope, and x² in each frequency range. */
export const [SECONDS, ENERGY, FOURTH, ENVELOPE, SPECTRUM] = [0, 1, 2, 3, 4];
export const CELL_LENGTH = SPECTRUM + RANGES;
/** Levels are 5 dB apart from −55 dBFS up. Each has a cell for six tones: two amounts of bass by three of treble. */
const [LEVELS, TONES] = [12, 6];
export const CELLS = LEVELS * TONES;

/** After the cells: the output's K-weighted energy as measured and as predicted, and how much of that the effect made. */
export const [MEASURED, PREDICTED, CHANGED, PROFILE_LENGTH] = [0, 1, 2, 3].map(
  (i) => CELLS * CELL_LENGTH + i,
);

/**
 * What auto gain knows of one channel, before the input gain: how long it stays at each level, and its spectrum there.
 * Every number is a sum, so profiles can be added and scaled.
 */
export type Profile = Float64Array;

/** Adds a short stretch of sound to the cell of its level and tone. */
export function addCell(profile: Profile, cell: Float64Array): void {
  let lows = 0;
  let highs = 0;
  for (let k = 0; k < FIRST_MID_RANGE; k++) lows += cell[SPECTRUM + k] / cell[ENERGY];
  for (let k = FIRST_HIGH_RANGE; k < RANGES; k++) highs += cell[SPECTRUM + k] / cell[ENERGY];
  const tone = (lows > 0.5 ? 0 : 3) + (highs > 0.2 ? 2 : highs > 0.01 ? 1 : 0);
  const levelDb = 10 * Math.log10(cell[ENERGY] / cell[SECONDS]);
  const level = Math.max(0, Math.min(LEVELS - 1, Math.round((levelDb + 55) / 5)));
  for (let i = 0; i < CELL_LENGTH; i++) profile[(level * TONES + tone) * CELL_LENGTH + i] += cell[i];
}

/** Whether these numbers can be sums of sound. Only a frequency range may be under 0, by its filters' lag. */
export const isProfile = (sums: readonly number[]): boolean =>
  sums.every(
    (sum, i) =>
      (sum >= 0 || i % CELL_LENGTH >= SPECTRUM) &&
      (i >= MEASURED || sum === 0 || sums[i - (i % CELL_LENGTH) + SECONDS] > 0),
  );

/** One second of pink noise. */
export function pinkProfile(levelDb: number): Profile {
  const [profile, power] = [new Float64Array(PROFILE_LENGTH), 10 ** (levelDb / 10)];
  addCell(
    profile,
    Float64Array.of(1, power, 3 * power ** 2, power ** 0.5, ...Array<number>(RANGES).fill(power / RANGES)),
  );
  return profile;
}
