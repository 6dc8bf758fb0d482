import { dbToGain } from '../../../dsp/core/math.js';
import { METERED_CHANNELS, type Frame } from '../../../ipc/frame.js';
import type { Slot } from '../shared/block-ring.js';
import { pairAt, TAP_PLANE } from '../../analysis/tap.js';
import { TAP_HEADER } from '../shared/layout.js';

/** Above the noise floor of an unconnected input. */
const SILENCE = dbToGain(-70);
/** Another channel is named only if it has more than hum or crosstalk. */
const SIGNAL = dbToGain(-50);
const SILENT_SECONDS = 4;
/** An input that has had signal is more likely paused than wrongly chosen. */
const RESTING_SECONDS = 15;

/** Follows every channel of the input device, and notices when the chosen ones stay silent. */
export class InputWatch {
  private readonly peaks = new Float32Array(METERED_CHANNELS);
  private readonly lastSignalSeconds = new Float64Array(METERED_CHANNELS).fill(-Infinity);
  private channels = 0;
  private seconds = 0;
  private silentAtSeconds = SILENT_SECONDS;

  constructor(private readonly sampleRate: number) {}

  add({ header, planes }: Slot): void {
    this.channels = header[TAP_HEADER.channels];
    if (this.channels === 0) return;
    this.seconds += planes[0].length / this.sampleRate;
    for (let c = 0; c < this.channels; c++) {
      const peak = header[TAP_HEADER.channelPeaks + c];
      this.peaks[c] = Math.max(this.peaks[c], peak);
      if (peak > SIGNAL) this.lastSignalSeconds[c] = this.seconds;
    }
    if (pairAt(planes, TAP_PLANE.input).some((plane) => plane.some((x) => Math.abs(x) > SILENCE)))
      this.silentAtSeconds = this.seconds + RESTING_SECONDS;
  }

  take(): Pick<Frame, 'channelPeaks' | 'silence'> {
    const channelPeaks = this.peaks.slice(0, this.channels);
    this.peaks.fill(0);
    if (this.seconds < this.silentAtSeconds) return { channelPeaks, silence: null };
    const channelsWithSignal = [...channelPeaks.keys()]
      .filter((c) => this.seconds - this.lastSignalSeconds[c] < SILENT_SECONDS)
      .map((c) => c + 1);
    return { channelPeaks, silence: { channelsWithSignal } };
  }
}
