import { INPUT_OVERFLOWED } from '../../portaudio/calls.js';
import type { PortAudio } from '../../portaudio/portaudio.js';
import type { BlockRing } from '../../shared/block-ring.js';
import { readClock } from '../clock.js';
import type { BlockHandler } from '../drivers/driver.js';
import { CAPTURE_HEADER, ClockBridge, type BridgeSetup } from './clock-bridge.js';

/** An input that gives nothing for this long has gone. */
const LOST_SECONDS = 2;
const POLL_MS = 0.25;

/** Stands between an output's driver and the block processor, and hands the processor an input on another clock. */
export class BridgedInput implements BlockHandler {
  readonly bridge: ClockBridge;
  /** Set it before the driver runs. */
  processor!: BlockHandler;
  private readonly captured: Float32Array;
  private readonly now = new Float64Array(2);
  private readonly sleeper = new Int32Array(new SharedArrayBuffer(4));
  private readonly blockSeconds: number;
  private emptyBlocks = 0;

  constructor(
    private readonly blocks: BlockRing,
    setup: BridgeSetup,
    private readonly portAudio: Pick<PortAudio, 'check'>,
  ) {
    this.bridge = new ClockBridge(setup);
    this.captured = new Float32Array(setup.channels * setup.output.blockFrames);
    this.blockSeconds = setup.output.blockFrames / setup.output.sampleRate;
  }

  get isStopping(): boolean {
    return this.processor.isStopping;
  }

  countXrun(): void {
    this.bridge.noteBreak();
    this.processor.countXrun();
  }

  process(_: Float32Array, played: Float32Array): void {
    const { bridge, now, processor } = this;
    readClock(now, 0);
    this.takeBlocks();
    // After a stall of the machine, this thread may wake before the capture thread does.
    for (now[1] = now[0]; bridge.isShort && now[1] - now[0] < this.blockSeconds / 2; readClock(now, 1)) {
      Atomics.wait(this.sleeper, 0, 0, POLL_MS);
      this.takeBlocks();
    }
    if (++this.emptyBlocks * this.blockSeconds > LOST_SECONDS) throw new Error('the input is unavailable');
    if (!bridge.read(this.captured, now)) processor.countXrun();
    processor.setDriftPpm?.(bridge.control.driftPpm);
    processor.process(this.captured, played);
  }

  private takeBlocks(): void {
    for (let slot = this.blocks.peek(); slot; this.blocks.release(), slot = this.blocks.peek()) {
      const code = slot.header[CAPTURE_HEADER.code];
      if (code === INPUT_OVERFLOWED && this.bridge.hasStarted) this.countXrun();
      if (code !== INPUT_OVERFLOWED) this.portAudio.check(code);
      this.bridge.write(slot);
      this.emptyBlocks = 0;
    }
  }
}
