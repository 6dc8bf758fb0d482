import type { Slot } from '../../shared/block-ring.js';
import { blocksAReading, LostTimeWatch } from '../lost-time-watch.js';
import { RatioControl, type ClockReading } from './ratio-control.js';
import { VariableResampler } from './variable-resampler.js';

/** A captured block's header: when it arrived, and what PortAudio's read returned. */
export const CAPTURE_HEADER = { seconds: 0, code: 1, length: 2 } as const;

/** Devices fill their buffers in a rush as they start, so the first reading is not used. */
const STARTING_READINGS = 2;
/** For the slip before a drift is corrected, and for a capture thread that wakes late. */
const MIN_MARGIN_SECONDS = 0.004;
const FADE_SECONDS = 0.005;

export interface BridgeSetup {
  input: { sampleRate: number; blockFrames: number; burstFrames: number };
  output: { sampleRate: number; blockFrames: number };
  channels: number;
  usedChannels: readonly number[];
  /** Extra blocks of buffering, of the side whose blocks last longer. */
  spareBlocks: number;
  /** How far each side's timing wanders with nothing lost. */
  jitterBlocks?: number;
}

/** Carries interleaved audio from the input's clock to the output's, at a steady delay. A block allocates nothing. */
export class ClockBridge {
  /** From a frame's capture to its turn in the engine. */
  readonly delaySeconds: number;
  readonly control: RatioControl;
  private readonly resampler: VariableResampler;
  private readonly marginSeconds: number;
  private readonly marginFrames: number;
  private readonly blocksAReading: number;
  private readonly reading: ClockReading = { leadSeconds: NaN, errorSeconds: NaN };
  private readonly inputWatch: LostTimeWatch;
  private readonly outputWatch: LostTimeWatch;
  private outputFrames = 0;
  private blocks = 0;
  private readings = 0;
  private farReadings = 0;
  private gain = 0;
  /** After running dry, it waits until it has its margin back. */
  private isRefilling = false;

  constructor(private readonly setup: BridgeSetup) {
    const { input, output, channels, usedChannels, spareBlocks, jitterBlocks = 0 } = setup;
    const blockSeconds = output.blockFrames / output.sampleRate;
    const burstSeconds = input.burstFrames / input.sampleRate;
    const step = input.sampleRate / output.sampleRate;
    const spareSeconds = Math.max(blockSeconds, input.blockFrames / input.sampleRate);
    this.marginSeconds = MIN_MARGIN_SECONDS + spareBlocks * spareSeconds;
    this.marginFrames = Math.round(this.marginSeconds * output.sampleRate);
    const bufferSeconds = blockSeconds + burstSeconds + this.marginSeconds;
    this.resampler = new VariableResampler(
      step,
      channels,
      usedChannels,
      (2 * bufferSeconds + 0.5) * input.sampleRate,
    );
    this.delaySeconds = bufferSeconds + this.resampler.halfTaps / input.sampleRate;
    this.blocksAReading = blocksAReading(blockSeconds, burstSeconds);
    this.inputWatch = new LostTimeWatch(burstSeconds, jitterBlocks);
    this.outputWatch = new LostTimeWatch(blockSeconds, jitterBlocks);
    this.control = new RatioControl(this.blocksAReading * blockSeconds, blockSeconds, step !== 1);
  }

  get hasStarted(): boolean {
    return this.readings >= STARTING_READINGS;
  }

  /** Whether the input for the next block has yet to arrive. */
  get isShort(): boolean {
    const frames = this.setup.output.blockFrames + (this.isRefilling ? this.marginFrames : 0);
    return this.hasStarted && !this.resampler.canRead(frames);
  }

  write({ header, planes }: Slot): void {
    this.resampler.write(planes[0]);
    const offset = header[CAPTURE_HEADER.seconds] - this.resampler.written / this.setup.input.sampleRate;
    this.inputWatch.offsetSeconds = Math.min(this.inputWatch.offsetSeconds, offset);
  }

  /** A break has been counted elsewhere, so the time that it cost is not another. */
  noteBreak(): void {
    this.inputWatch.noteBreak();
    this.outputWatch.noteBreak();
  }

  /** `now[0]` is when the output asked for this block. It returns false once for each break in the sound. */
  read(block: Float32Array, now: Float64Array): boolean {
    const { resampler, control, outputWatch } = this;
    const { input, output } = this.setup;
    outputWatch.offsetSeconds = Math.min(
      outputWatch.offsetSeconds,
      now[0] - this.outputFrames / output.sampleRate,
    );
    const hasBroken = ++this.blocks === this.blocksAReading && this.takeReading();
    control.advance();
    resampler.step = (control.correction * input.sampleRate) / output.sampleRate;
    this.outputFrames += output.blockFrames;
    const wasRefilling = this.isRefilling;
    this.isRefilling = this.isShort;
    if (this.isRefilling) {
      // The position stays, so the delay grows by what is missing.
      this.gain = 0;
      block.fill(0);
      this.noteBreak();
      return wasRefilling;
    }
    // Before the start this only gets the code compiled.
    resampler.read(block);
    if (!this.hasStarted) block.fill(0);
    else if (this.gain < 1) this.fadeIn(block);
    return !hasBroken;
  }

  /** Returns whether it had to jump, or a device has skipped a period. */
  private takeReading(): boolean {
    const { reading, resampler, control, inputWatch, outputWatch } = this;
    const { input, output } = this.setup;
    reading.leadSeconds = outputWatch.offsetSeconds - inputWatch.offsetSeconds;
    const hasInputSkipped = inputWatch.takeReading();
    const hasOutputSkipped = outputWatch.takeReading();
    this.blocks = 0;
    if (!Number.isFinite(reading.leadSeconds)) return false;
    const delaySeconds =
      reading.leadSeconds + this.outputFrames / output.sampleRate - resampler.position / input.sampleRate;
    reading.errorSeconds = delaySeconds - this.delaySeconds;
    if (++this.readings < STARTING_READINGS) return false;

    // One such reading may be a stall of the machine. Three mean that a device has lost time for good.
    this.farReadings = Math.abs(reading.errorSeconds) > this.marginSeconds ? this.farReadings + 1 : 0;
    const isLost = this.farReadings === 3;
    if (isLost || this.readings === STARTING_READINGS) {
      resampler.position += Math.round(reading.errorSeconds * input.sampleRate);
      this.gain = this.farReadings = reading.errorSeconds = 0;
    }
    control.add(reading);
    return isLost || hasInputSkipped || hasOutputSkipped;
  }

  private fadeIn(block: Float32Array): void {
    const { channels, output } = this.setup;
    for (let at = 0; at < block.length; at += channels) {
      this.gain = Math.min(1, this.gain + 1 / (FADE_SECONDS * output.sampleRate));
      for (let c = 0; c < channels; c++) block[at + c] *= this.gain;
    }
  }
}
