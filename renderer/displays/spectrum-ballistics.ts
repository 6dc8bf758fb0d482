import { SPECTRUM } from '../../ipc/frame.js';

const RISE_SECONDS = 0.03;
const FALL_SECONDS = 0.4;
/** A fall towards silence would otherwise be too quick to read. */
const FASTEST_FALL_DB_PER_SECOND = 45;

/** How a spectrum moves: quickly up to the newest reading, and slowly down to it. */
export class SpectrumBallistics {
  readonly levelsDb = new Float32Array(SPECTRUM.points).fill(SPECTRUM.silenceDb);
  targetDb: Float32Array = this.levelsDb.slice();

  advance(seconds: number): void {
    const rise = 1 - Math.exp(-seconds / RISE_SECONDS);
    const fall = 1 - Math.exp(-seconds / FALL_SECONDS);
    this.targetDb.forEach((targetDb, point) => {
      const gapDb = targetDb - this.levelsDb[point];
      this.levelsDb[point] +=
        gapDb > 0 ? rise * gapDb : Math.max(fall * gapDb, -FASTEST_FALL_DB_PER_SECOND * seconds);
    });
  }

  clear(): void {
    this.levelsDb.fill(SPECTRUM.silenceDb);
    this.targetDb = this.levelsDb.slice();
  }
}
