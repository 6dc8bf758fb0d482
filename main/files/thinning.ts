import { peakOf } from '../../dsp/meters/peak.js';

/** Peaks of a stream of unknown length, in a bounded number of bins. When they run out, pairs of them merge. */
export class PeakBins {
  framesPerBin = 1;
  frames = 0;
  private readonly bins: Float32Array;

  constructor(mostBins: number) {
    this.bins = new Float32Array(mostBins);
  }

  get peaks(): Float32Array {
    return this.bins.slice(0, Math.ceil(this.frames / this.framesPerBin));
  }

  add(planes: readonly Float32Array[]): void {
    const { bins } = this;
    for (let start = 0; start < planes[0].length;) {
      if (this.frames === bins.length * this.framesPerBin) this.halve();
      const bin = Math.floor(this.frames / this.framesPerBin);
      const end = Math.min(planes[0].length, start + this.framesPerBin - (this.frames % this.framesPerBin));
      for (const plane of planes) bins[bin] = Math.max(bins[bin], peakOf(plane, start, end));
      this.frames += end - start;
      start = end;
    }
  }

  private halve(): void {
    const { bins } = this;
    for (let i = 0; i < bins.length; i++) bins[i] = Math.max(bins[2 * i] ?? 0, bins[2 * i + 1] ?? 0);
    this.framesPerBin *= 2;
  }
}

/** Rows at a fixed rate. Each holds, for every channel, the largest value from its own time up to the next row's. */
export class PeakRows {
  private frames = 0;
  private row = 0;
  private largest: number[] | undefined;

  constructor(
    private readonly sampleRate: number,
    private readonly rowsPerSecond: number,
    private readonly emit: (seconds: number, values: number[]) => void,
  ) {}

  add(planes: readonly Float32Array[]): void {
    for (let start = 0; start < planes[0].length;) {
      const rowEnd = Math.ceil(((this.row + 1) * this.sampleRate) / this.rowsPerSecond);
      const end = Math.min(planes[0].length, start + rowEnd - this.frames);
      this.largest = planes.map((plane, c) => Math.max(this.largest?.[c] ?? 0, peakOf(plane, start, end)));
      this.frames += end - start;
      start = end;
      if (this.frames === rowEnd) this.flush();
    }
  }

  flush(): void {
    if (this.largest) this.emit(this.row++ / this.rowsPerSecond, this.largest);
    this.largest = undefined;
  }
}
