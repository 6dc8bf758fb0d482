/** A complex Fourier transform in place. `size` is a power of two. */
export class Fft {
  private readonly cosines: Float64Array;
  private readonly sines: Float64Array;
  private readonly reversed: Uint32Array;

  constructor(readonly size: number) {
    this.cosines = new Float64Array(size / 2).map((_, k) => Math.cos((2 * Math.PI * k) / size));
    this.sines = new Float64Array(size / 2).map((_, k) => -Math.sin((2 * Math.PI * k) / size));
    this.reversed = new Uint32Array(size);
    for (let i = 1; i < size; i++) this.reversed[i] = (this.reversed[i >> 1] >> 1) | (i & 1 ? size >> 1 : 0);
  }

  transform(real: Float64Array, imaginary: Float64Array): void {
    const { size, cosines, sines } = this;
    this.reorder(real);
    this.reorder(imaginary);
    for (let half = 1, stride = size >> 1; half < size; half *= 2, stride >>= 1) {
      for (let start = 0; start < size; start += 2 * half) {
        for (let a = start, b = start + half, k = 0; a < start + half; a++, b++, k += stride) {
          const x = real[b] * cosines[k] - imaginary[b] * sines[k];
          const y = real[b] * sines[k] + imaginary[b] * cosines[k];
          real[b] = real[a] - x;
          imaginary[b] = imaginary[a] - y;
          real[a] += x;
          imaginary[a] += y;
        }
      }
    }
  }

  private reorder(values: Float64Array): void {
    for (let i = 0; i < this.size; i++) {
      const j = this.reversed[i];
      if (j <= i) continue;
      const value = values[i];
      values[i] = values[j];
      values[j] = value;
    }
  }
}
