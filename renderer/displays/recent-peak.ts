/** The highest value of the last seconds. */
export class RecentPeak {
  private entries: { value: number; seconds: number }[] = [];
  /** How much time it covers so far. */
  seconds = 0;

  constructor(private readonly spanSeconds: number) {}

  get value(): number {
    return this.entries.reduce((highest, { value }) => Math.max(highest, value), 0);
  }

  add(value: number, seconds: number): void {
    this.entries.push({ value, seconds });
    this.seconds += seconds;
    while (this.seconds - this.entries[0].seconds >= this.spanSeconds)
      this.seconds -= this.entries.shift()!.seconds;
  }

  clear(): void {
    this.entries = [];
    this.seconds = 0;
  }
}
