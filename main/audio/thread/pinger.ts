import type { Planes } from '../../../dsp/core/audio.js';
import { WORD, type ControlBlock } from '../shared/control-block.js';
import { pingSignal } from '../shared/ping.js';

/** On request, puts the measuring sweep in place of the output. */
export class Pinger {
  /** The frame of the ping at which the last block began, or −1 outside one. */
  position = -1;
  private readonly signal: Float32Array;
  private next = -1;
  private request: number;

  constructor(
    private readonly controls: ControlBlock,
    sampleRate: number,
  ) {
    this.signal = pingSignal(sampleRate);
    this.request = controls.get(WORD.ping);
  }

  /** Returns whether the device must be unmuted. That ends early, so the mute is shut again before the input is back. */
  replace(output: Planes): boolean {
    const { signal } = this;
    if (this.request !== this.controls.get(WORD.ping)) this.next = 0;
    this.request = this.controls.get(WORD.ping);
    this.position = this.next;
    if (this.position < 0) return false;

    for (let i = 0; i < output[0].length; i++)
      output[0][i] = output[1][i] = this.position + i < signal.length ? signal[this.position + i] : 0;
    this.next = this.position + output[0].length < signal.length ? this.position + output[0].length : -1;
    return this.position < signal.length / 2;
  }
}
