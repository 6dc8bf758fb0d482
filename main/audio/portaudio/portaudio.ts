// The one binding to PortAudio. Each thread that uses it has its own, and only one thread in a process may.
import type { Device } from '../../../ipc/audio.js';
import { declareCalls, type Calls, type Pointer } from './calls.js';
import { loadLibrary } from './library.js';

const FLOAT_32 = 1;
const NO_CLIP_NO_DITHER = 3;

export interface StreamSide {
  readonly index: number;
  readonly openChannels: number;
}

export interface StreamRequest {
  readonly input: StreamSide | null;
  readonly output: StreamSide | null;
  readonly sampleRate: number;
  readonly blockFrames: number;
}

let loaded: Calls | undefined;

/**
 * PortAudio, initialised. Its list of devices is frozen until `release`. Make it before loading the addon, whose calls
 * would each probe every device again, and which on Linux looks for the library only in the folder it was built in.
 */
export class PortAudio {
  readonly calls = (loaded ??= declareCalls(loadLibrary()));

  constructor() {
    this.check(this.calls.initialize());
  }

  release(): void {
    this.calls.terminate();
  }

  /** In PortAudio's order, so that a place in this list is a device index. */
  listDevices(): Device[] {
    const { calls } = this;
    return Array.from({ length: calls.deviceCount() }, (_, index) => {
      const device = calls.deviceInfo(index);
      const api = calls.hostApiInfo(device.hostApi);
      return {
        name: device.name,
        hostApi: api.name,
        inputChannels: device.maxInputChannels,
        outputChannels: device.maxOutputChannels,
        defaultSampleRate: Math.trunc(device.defaultSampleRate),
        isDefaultInput: api.defaultInputDevice === index,
        isDefaultOutput: api.defaultOutputDevice === index,
        isOnDefaultApi: device.hostApi === calls.defaultHostApi(),
      };
    });
  }

  /** A stream for blocking reads and writes of 32-bit floats. */
  openBlocking({ input, output, sampleRate, blockFrames }: StreamRequest, latencyFrames: number): Pointer {
    const parametersOf = (side: StreamSide | null) =>
      side && {
        device: side.index,
        channelCount: side.openChannels,
        sampleFormat: FLOAT_32,
        suggestedLatency: latencyFrames / sampleRate,
        hostApiSpecificStreamInfo: null,
      };
    const opened: [Pointer | null] = [null];
    this.check(
      this.calls.open(
        opened,
        parametersOf(input),
        parametersOf(output),
        sampleRate,
        blockFrames,
        NO_CLIP_NO_DITHER,
        null,
        null,
      ),
    );
    return opened[0]!;
  }

  /** Throws if `code` is an error. */
  check(code: number): number {
    if (code < 0) throw new Error(this.calls.errorText(code));
    return code;
  }
}
