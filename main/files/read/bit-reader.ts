/** The bytes ended early, or held what the format does not allow. */
export class BadBits extends Error {}

/** Reads fields of up to 53 bits, from the top bit down. */
export class BitReader {
  private bit = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Moves on to the next whole byte, and returns its place. */
  align(): number {
    this.bit = (this.bit + 7) & ~7;
    return this.bit >> 3;
  }

  unsigned(count: number): number {
    if (this.bit + count > 8 * this.bytes.length) throw new BadBits();
    let value = 0;
    while (count > 0) {
      const left = 8 - (this.bit & 7);
      const taken = Math.min(left, count);
      value = value * (1 << taken) + ((this.bytes[this.bit >> 3] >> (left - taken)) & ((1 << taken) - 1));
      this.bit += taken;
      count -= taken;
    }
    return value;
  }

  signed(count: number): number {
    const value = this.unsigned(count);
    return count > 0 && value >= 2 ** (count - 1) ? value - 2 ** count : value;
  }

  /** The number of zeros before the next one. */
  unary(): number {
    let zeros = 0;
    while (this.unsigned(1) === 0) zeros++;
    return zeros;
  }
}
