// The one binding to PortAudio. Only one thread in a process may open and close streams.
import type { LibraryHandle } from 'koffi';
import type { Device } from '../../../ipc/audio.js';
import { messageOf } from '../../errors.js';
import { FaultError } from '../shared/fault-error.js';
import { declareCalls, type Calls, type Pointer, type StreamParameters } from './calls.js';
import { factsOf } from './host-apis.js';
import { loadLibrary, type Purpose } from './library.js';

const FLOAT_32 = 1;
/** Clipping stays on: without it, +1.0 wraps to the other sign on an integer device. */
const NO_DITHER = 2;
/** `PaWasapiStreamInfo`, as 32-bit words: its size, its host API and its version, and `paWinWasapiAutoConvert`. */
const WASAPI_CONVERTS = Uint32Array.of(56, 13, 1, 1 << 6, ...Array<number>(10).fill(0));
/** JACK keeps the pointer, so the text must stay alive. */
const CLIENT_NAME = Buffer.from('Smolder\0');

type Side = 'input' | 'output';

export interface StreamSide {
  readonly index: number;
  readonly openChannels: number;
}

export interface StreamRequest extends Readonly<Record<Side, StreamSide | null>> {
  readonly sampleRate: number;
  readonly blockFrames: number;
}

/** In frames, as an open stream reports it. */
export type Latency = Record<Side, number>;

/** What the system tells of a device. */
export type FoundDevice = Omit<Device, 'isOnDefaultApi' | 'allowsDirect'>;

let loaded: { purpose: Purpose; library: LibraryHandle; calls: Calls } | undefined;

/** One library is in memory at a time, since the addon takes whichever it finds there. */
function load(purpose: Purpose): Calls {
  if (loaded?.purpose !== purpose) {
    loaded?.library.unload();
    loaded = undefined;
    const library = loadLibrary(purpose);
    loaded = { purpose, library, calls: declareCalls(library) };
  }
  return loaded.calls;
}

/**
 * PortAudio, initialised. Its list of devices is frozen until `release`. Make it before loading the addon, whose calls
 * would each probe every device again, and which on Linux looks for the library only in the folder it was built in.
 */
export class PortAudio {
  readonly calls: Calls;

  constructor(readonly purpose: Purpose) {
    this.calls = load(purpose);
    // ALSA's JACK plug-in would otherwise start a server as it is probed.
    process.env.JACK_NO_START_SERVER = '1';
    this.calls.setJackClientName?.(CLIENT_NAME);
    try {
      this.check(this.calls.initialize());
    } catch (error) {
      throw new FaultError({
        kind: 'no-device',
        message: `The audio system did not start: ${messageOf(error)}.`,
      });
    }
  }

  release(): void {
    this.calls.terminate();
  }

  /** In PortAudio's order, so that a place in this list is a device index. */
  listDevices(): FoundDevice[] {
    const { calls } = this;
    return Array.from({ length: calls.deviceCount() }, (_, index) => {
      const device = calls.deviceInfo(index);
      const api = calls.hostApiInfo(device.hostApi);
      return {
        name: device.name,
        hostApi: api.name,
        inputChannels: device.maxInputChannels,
        outputChannels: device.maxOutputChannels,
        defaultSampleRate: Math.round(device.defaultSampleRate),
        isDefaultInput: api.defaultInputDevice === index,
        isDefaultOutput: api.defaultOutputDevice === index,
      };
    });
  }

  /** The latency in seconds that a device suggests for live work, or for safe playing. */
  suggestedLatency(index: number, side: Side, kind: 'Low' | 'High'): number {
    return this.calls.deviceInfo(index)[`default${kind}${side === 'input' ? 'Input' : 'Output'}Latency`];
  }

  /** A stream for blocking reads and writes of 32-bit floats. */
  openBlocking(request: StreamRequest, bufferFrames: number): Pointer {
    return this.open(request, () => bufferFrames / request.sampleRate, null);
  }

  /** What a callback stream would report. By default it is asked for as naudiodon asks, which does not tell what it got. */
  probeLatency(request: StreamRequest, bufferFrames?: number): Latency {
    const stream = this.open(
      request,
      (index, side) =>
        bufferFrames === undefined
          ? this.suggestedLatency(index, side, 'Low')
          : bufferFrames / request.sampleRate,
      this.calls.idleCallback,
    );
    const latency = this.latencyOf(stream, request.sampleRate);
    this.calls.close(stream);
    return latency;
  }

  latencyOf(stream: Pointer, sampleRate: number): Latency {
    const { inputLatency, outputLatency } = this.calls.streamInfo(stream);
    return { input: Math.round(inputLatency * sampleRate), output: Math.round(outputLatency * sampleRate) };
  }

  /** Throws if `code` is an error. */
  check(code: number): number {
    if (code < 0) throw new Error(this.calls.errorText(code));
    return code;
  }

  /** The system's own code and text for the latest failure, which PortAudio often gives only as "Invalid device". */
  get hostError(): { code: number; text: string } {
    const { errorCode, errorText } = this.calls.lastHostError();
    return { code: Number(errorCode), text: errorText };
  }

  private open(
    request: StreamRequest,
    latencyOf: (index: number, side: Side) => number,
    callback: Pointer | null,
  ): Pointer {
    const { calls } = this;
    const { sampleRate, blockFrames } = request;
    const parametersOf = (side: Side): StreamParameters | null => {
      if (!request[side]) return null;
      const { index, openChannels } = request[side];
      const { hostApi, defaultSampleRate } = calls.deviceInfo(index);
      const asksToConvert = factsOf(calls.hostApiInfo(hostApi).name).otherRates === 'on-request';
      return {
        device: index,
        channelCount: openChannels,
        sampleFormat: FLOAT_32,
        suggestedLatency: latencyOf(index, side),
        hostApiSpecificStreamInfo: asksToConvert && defaultSampleRate !== sampleRate ? WASAPI_CONVERTS : null,
      };
    };
    const opened: [Pointer | null] = [null];
    this.check(
      calls.open(
        opened,
        parametersOf('input'),
        parametersOf('output'),
        sampleRate,
        blockFrames,
        NO_DITHER,
        callback,
        null,
      ),
    );
    return opened[0]!;
  }
}
