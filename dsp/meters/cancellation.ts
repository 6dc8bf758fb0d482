const SMOOTHING_SECONDS = 1;
/** Unrelated channels lose 3 dB in their mean. Cancelling starts at a loss of 9 dB, and ends at 6. */
const STARTS_BELOW = 1 / 8;
const ENDS_ABOVE = 1 / 4;
const SILENT_POWER = 1e-6;

/** Tells when two channels are so far out of phase that their mean loses most of their level. */
export class CancellationMeter {
  isCancelling = false;
  private powerOfMean = 0;
  private meanPower = 0;

  constructor(private readonly sampleRate: number) {}

  process(left: Float32Array, right: Float32Array): void {
    let ofMean = 0;
    let mean = 0;
    for (let i = 0; i < left.length; i++) {
      ofMean += (left[i] + right[i]) ** 2 / 4;
      mean += (left[i] ** 2 + right[i] ** 2) / 2;
    }
    const share = 1 - Math.exp(-left.length / (SMOOTHING_SECONDS * this.sampleRate));
    this.powerOfMean += share * (ofMean / left.length - this.powerOfMean);
    this.meanPower += share * (mean / left.length - this.meanPower);
    this.isCancelling =
      this.meanPower > SILENT_POWER &&
      this.powerOfMean < this.meanPower * (this.isCancelling ? ENDS_ABOVE : STARTS_BELOW);
  }
}
