import { readClock } from './clock.js';
import type { BlockHandler, DriverSetup, OpenStream } from './drivers/driver.js';
import { blocksAReading, LostTimeWatch } from './lost-time-watch.js';

/** A stream's first readings are of its start, and not of a loss. */
const STARTING_READINGS = 4;

/** Stands between a driver and the block processor, and counts the periods that the host skips with no xrun. */
class SkipCounter implements BlockHandler {
  private readonly watch: LostTimeWatch;
  private readonly blocksAReading: number;
  private readonly now = new Float64Array(1);
  private blocks = 0;

  constructor(
    private readonly processor: BlockHandler,
    private readonly blockSeconds: number,
  ) {
    this.watch = new LostTimeWatch(blockSeconds, 0);
    this.blocksAReading = blocksAReading(blockSeconds, blockSeconds);
  }

  get isStopping(): boolean {
    return this.processor.isStopping;
  }

  countXrun(): void {
    this.watch.noteBreak();
    this.processor.countXrun();
  }

  process(captured: Float32Array, played: Float32Array): void {
    const { watch, now } = this;
    readClock(now, 0);
    watch.offsetSeconds = Math.min(watch.offsetSeconds, now[0] - this.blocks * this.blockSeconds);
    const hasSkipped = ++this.blocks % this.blocksAReading === 0 && watch.takeReading();
    if (hasSkipped && this.blocks > STARTING_READINGS * this.blocksAReading) this.processor.countXrun();
    this.processor.process(captured, played);
  }
}

export function countingSkips(stream: OpenStream, { facts, route }: DriverSetup): OpenStream {
  if (!facts.skipsPeriods) return stream;
  const { blockFrames, sampleRate } = route;
  return {
    ...stream,
    run: (processor) => stream.run(new SkipCounter(processor, blockFrames / sampleRate)),
  };
}
