// A profile is what auto gain knows of one channel, before the input gain: how long it stays at each level, and its
// spectrum there. Every number in it is a sum, so profiles can be added and scaled.

/** How much sound `fixed` learns from. */
export const MATCH_SECONDS = 3.0;
/** Under −50 dBFS is silence or room noise, and does not count as sound. */
export const MIN_POWER = 1e-5;

/** Frequency ranges, 0.8 octaves wide. The first ends at 35 Hz, and the last starts at 15.6 kHz. */
export const RANGES: i32 = 13;
const FIRST_MID_RANGE: i32 = 4;
const FIRST_HIGH_RANGE: i32 = 9;

export function upperEdgeHz(range: number): number {
  return 35 * Math.pow(2, 0.8 * range);
}

/** A cell's fields. Each is an integral over time: of 1, x², x⁴, the envelope, and x² in each frequency range. */
export enum Cell {
  seconds,
  energy,
  fourth,
  envelope,
  spectrum,
}
export const CELL_LENGTH: i32 = Cell.spectrum + RANGES;
/** Levels are 5 dB apart from −55 dBFS up. Each has a cell for six tones: two amounts of bass by three of treble. */
const LEVELS: i32 = 12;
const TONES: i32 = 6;
export const CELLS: i32 = LEVELS * TONES;

/** After the cells: the output's K-weighted energy as measured and as predicted, and how much of that the effect made. */
export const MEASURED: i32 = CELLS * CELL_LENGTH;
export const PREDICTED: i32 = MEASURED + 1;
export const CHANGED: i32 = MEASURED + 2;
export const PROFILE_LENGTH: i32 = MEASURED + 3;

/** A channel has a makeup gain for each band, and then a trim on their sum. */
export const BANDS: i32 = 3;
export const TRIM: i32 = BANDS;
export const GAINS: i32 = BANDS + 1;

/** What auto gain is doing. Saved levels hold these numbers. */
export enum LearningState {
  waiting,
  learning,
  held,
  following,
}

/**
 * A saved level is the seconds that it was learnt from, then each channel's profile and the offset of each gain, then
 * the learning state and the seconds to learn from, and in stereo the profiles of the side and the middle.
 */
export const LEVEL_VERSION: i32 = 1;
export const CHANNEL_LEVEL_LENGTH: i32 = PROFILE_LENGTH + GAINS;

/** Where the learning state is. */
export function learningPlace(channels: i32): i32 {
  return 1 + channels * CHANNEL_LEVEL_LENGTH;
}

export function savedLevelLength(channels: i32): i32 {
  return learningPlace(channels) + 2 + (channels === 2 ? 2 * PROFILE_LENGTH : 0);
}

/** Adds a short stretch of sound to the cell of its calibrated level and its tone. */
export function addCell(profile: Float64Array, cell: Float64Array, calibrationDb: number): void {
  let lows = 0.0;
  let highs = 0.0;
  for (let k = 0; k < FIRST_MID_RANGE; k++) lows += cell[Cell.spectrum + k] / cell[Cell.energy];
  for (let k = FIRST_HIGH_RANGE; k < RANGES; k++) highs += cell[Cell.spectrum + k] / cell[Cell.energy];
  const tone = (lows > 0.5 ? 0 : 3) + (highs > 0.2 ? 2 : highs > 0.01 ? 1 : 0);
  const levelDb = 10 * Math.log10(cell[Cell.energy] / cell[Cell.seconds]) + calibrationDb;
  const level = Math.max(0, Math.min(LEVELS - 1, Math.round((levelDb + 55) / 5))) as i32;
  for (let i = 0; i < CELL_LENGTH; i++) profile[(level * TONES + tone) * CELL_LENGTH + i] += cell[i];
}

const pinkCell = new Float64Array(CELL_LENGTH);

/** One second of pink noise. It does not allocate. */
export function fillWithPink(profile: Float64Array, levelDb: number): Float64Array {
  const power = Math.pow(10, levelDb / 10);
  pinkCell.fill(power / RANGES);
  pinkCell[Cell.seconds] = 1;
  pinkCell[Cell.energy] = power;
  pinkCell[Cell.fourth] = 3 * power * power;
  pinkCell[Cell.envelope] = Math.sqrt(power);
  addCell(profile.fill(0), pinkCell, 0);
  return profile;
}

export function pinkProfile(levelDb: number): Float64Array {
  return fillWithPink(new Float64Array(PROFILE_LENGTH), levelDb);
}
