/** A pipe's bytes in pieces of any size. It pulls no more than it is asked for, which holds the writer back. */
export class ByteStream {
  private readonly source: AsyncIterator<Uint8Array>;
  private held: Buffer = Buffer.alloc(0);
  private hasEnded = false;

  constructor(input: AsyncIterable<Uint8Array>) {
    this.source = input[Symbol.asyncIterator]();
  }

  /** The next `length` bytes, or fewer at the end. They stay to be taken. */
  async peek(length: number): Promise<Buffer> {
    const parts: Uint8Array[] = [this.held];
    for (let total = this.held.length; total < length && !this.hasEnded;) {
      const next = await this.source.next();
      if (next.done) this.hasEnded = true;
      else {
        parts.push(next.value);
        total += next.value.length;
      }
    }
    if (parts.length > 1) this.held = Buffer.concat(parts);
    return this.held.subarray(0, length);
  }

  async take(length: number): Promise<Buffer> {
    const bytes = await this.peek(length);
    this.held = this.held.subarray(bytes.length);
    return bytes;
  }

  async skip(length: number): Promise<void> {
    for (let got = 1; length > 0 && got > 0; length -= got)
      got = (await this.take(Math.min(length, 1 << 16))).length;
  }

  close(): void {
    // Nothing more is wanted from the source, not even its error.
    this.source.return?.().catch(() => undefined);
  }
}
