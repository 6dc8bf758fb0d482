import { dbToGain } from '../../../dsp/core/math.js';
import type { Endpoint } from '../devices/route.js';
import { WORD, type ControlBlock } from '../shared/control-block.js';

const HZ = 440;
const LEVEL_DB = -20;
const BEEP_SECONDS = 0.4;
const FADE_SECONDS = 0.03;
const GAP_SECONDS = 0.1;

function beepAndGap(sampleRate: number): Float32Array {
  return Float32Array.from({ length: Math.round((BEEP_SECONDS + GAP_SECONDS) * sampleRate) }, (_, i) => {
    const seconds = i / sampleRate;
    const fade = Math.max(0, Math.min(1, Math.min(seconds, BEEP_SECONDS - seconds) / FADE_SECONDS));
    return dbToGain(LEVEL_DB) * Math.sin((fade * Math.PI) / 2) ** 2 * Math.sin(2 * Math.PI * HZ * seconds);
  });
}

/** On request, a beep on the left and then the right. It joins the device's block, past the mute and the recorder. */
export class TestTone {
  private readonly beep: Float32Array;
  private readonly fadeFrames: number;
  private fadePosition: number;
  private side = 2;
  private position = 0;
  private request: number;

  constructor(
    private readonly endpoint: Endpoint,
    private readonly controls: ControlBlock,
    sampleRate: number,
  ) {
    this.beep = beepAndGap(sampleRate);
    this.fadePosition = this.fadeFrames = Math.round(FADE_SECONDS * sampleRate);
    this.request = controls.get(WORD.playTestTone);
  }

  get isPlaying(): boolean {
    return this.side < 2 && this.fadePosition > 0;
  }

  /** A request during the tone is dropped, since starting over would click. */
  addTo(block: Float32Array): void {
    const { beep, controls } = this;
    const request = controls.get(WORD.playTestTone);
    if (request !== this.request && !this.isPlaying) this.side = 0;
    this.request = request;

    const { channels, openChannels } = this.endpoint;
    const isClosing = controls.get(WORD.stop) === 1;
    for (let frame = 0; frame < block.length && this.isPlaying; frame += openChannels) {
      if (isClosing) this.fadePosition--;
      const at = frame + channels[this.side];
      const sum = block[at] + (beep[this.position] * this.fadePosition) / this.fadeFrames;
      block[at] = Math.max(-1, Math.min(1, sum));
      this.position = (this.position + 1) % beep.length;
      if (this.position === 0) this.side++;
    }
  }
}
