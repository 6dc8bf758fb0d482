// The part of portaudio.h that is used, declared for koffi.
import type { LibraryHandle } from 'koffi';
import { loadKoffi } from './koffi.js';

/** What a blocking read or write returns after an xrun. */
export const INPUT_OVERFLOWED = -9981;
export const OUTPUT_UNDERFLOWED = -9980;

/** A C pointer. */
export type Pointer = bigint;

export interface DeviceInfo {
  name: string;
  hostApi: number;
  maxInputChannels: number;
  maxOutputChannels: number;
  defaultLowInputLatency: number;
  defaultLowOutputLatency: number;
  defaultHighInputLatency: number;
  defaultHighOutputLatency: number;
  defaultSampleRate: number;
}

export interface HostApiInfo {
  name: string;
  defaultInputDevice: number;
  defaultOutputDevice: number;
}

export interface StreamParameters {
  device: number;
  channelCount: number;
  sampleFormat: number;
  suggestedLatency: number;
  hostApiSpecificStreamInfo: Uint32Array | null;
}

type Sides = [input: StreamParameters | null, output: StreamParameters | null, sampleRate: number];

/** A negative result is an error code. */
export interface Calls {
  initialize(): number;
  terminate(): number;
  errorText(code: number): string;
  lastHostError(): { errorCode: number | bigint; errorText: string };
  hostApiInfo(index: number): HostApiInfo;
  deviceCount(): number;
  deviceInfo(index: number): DeviceInfo;
  /** Overwrites the default low latency, in seconds, in PortAudio's own record of a device. */
  setLowLatency(index: number, side: 'input' | 'output', seconds: number): void;
  /** How many periods the buffer of the next ALSA stream is divided into. Only on Linux. */
  setAlsaPeriods?(periods: number): number;
  open(
    stream: [Pointer | null],
    ...rest: [...Sides, frames: number, flags: number, callback: Pointer | null, data: null]
  ): number;
  streamInfo(stream: Pointer): { inputLatency: number; outputLatency: number };
  start: (stream: Pointer) => number;
  abort: (stream: Pointer) => number;
  close: (stream: Pointer) => number;
  read: (stream: Pointer, samples: Float32Array, frames: number) => number;
  write: (stream: Pointer, samples: Float32Array, frames: number) => number;
  readAvailable: (stream: Pointer) => number;
  writeAvailable: (stream: Pointer) => number;
  /** Only a PortAudio that was built with JACK has it. */
  setJackClientName?(name: Buffer): number;
  /** Stands for the callback of a stream that is never started. */
  readonly idleCallback: Pointer;
}

const fields = (type: string, names: string): Record<string, string> =>
  Object.fromEntries(names.split(' ').map((name) => [name, type]));

export function declareCalls(library: LibraryHandle): Calls {
  const koffi = loadKoffi();
  const parameters = koffi.pointer(
    koffi.struct({
      ...fields('int', 'device channelCount'),
      sampleFormat: 'unsigned long',
      suggestedLatency: 'double',
      hostApiSpecificStreamInfo: 'void *',
    }),
  );
  const sides = [parameters, parameters, 'double'];
  /** A call that returns a pointer to a struct. */
  const reading = <T>(prototype: string, struct: Record<string, string>) => {
    const [call, type] = [library.func(`void *${prototype}`), koffi.struct(struct)];
    return (...args: unknown[]) => koffi.decode(call(...args), type) as T;
  };
  const optional = (prototype: string) => {
    try {
      return library.func(prototype);
    } catch {
      return undefined;
    }
  };
  const deviceAddress = library.func('void *Pa_GetDeviceInfo(int)');
  const device = koffi.struct({
    structVersion: 'int',
    name: 'const char *',
    ...fields('int', 'hostApi maxInputChannels maxOutputChannels'),
    ...fields('double', 'defaultLowInputLatency defaultLowOutputLatency'),
    ...fields('double', 'defaultHighInputLatency defaultHighOutputLatency defaultSampleRate'),
  });

  return {
    initialize: library.func('int Pa_Initialize()'),
    terminate: library.func('int Pa_Terminate()'),
    errorText: library.func('const char *Pa_GetErrorText(int)'),
    lastHostError: reading('Pa_GetLastHostErrorInfo()', {
      hostApiType: 'int',
      errorCode: 'long',
      errorText: 'const char *',
    }),
    hostApiInfo: reading('Pa_GetHostApiInfo(int)', {
      ...fields('int', 'structVersion type'),
      name: 'const char *',
      ...fields('int', 'deviceCount defaultInputDevice defaultOutputDevice'),
    }),
    deviceCount: library.func('int Pa_GetDeviceCount()'),
    deviceInfo: (index) => koffi.decode(deviceAddress(index), device) as DeviceInfo,
    setLowLatency(index, side, seconds) {
      const field = side === 'input' ? 'defaultLowInputLatency' : 'defaultLowOutputLatency';
      koffi.encode(deviceAddress(index), koffi.offsetof(device, field), 'double', seconds);
    },
    setAlsaPeriods: optional('int PaAlsa_SetNumPeriods(int)'),
    open: library.func('Pa_OpenStream', 'int', [
      koffi.out('void **'),
      ...sides,
      'unsigned long',
      'unsigned long',
      'void *',
      'void *',
    ]),
    streamInfo: reading('Pa_GetStreamInfo(void *)', {
      structVersion: 'int',
      ...fields('double', 'inputLatency outputLatency sampleRate'),
    }),
    start: library.func('int Pa_StartStream(void *)'),
    abort: library.func('int Pa_AbortStream(void *)'),
    close: library.func('int Pa_CloseStream(void *)'),
    read: library.func('int Pa_ReadStream(void *, void *, unsigned long)'),
    write: library.func('int Pa_WriteStream(void *, void *, unsigned long)'),
    readAvailable: library.func('long Pa_GetStreamReadAvailable(void *)'),
    writeAvailable: library.func('long Pa_GetStreamWriteAvailable(void *)'),
    setJackClientName: optional('int PaJack_SetClientName(void *)'),
    idleCallback: library.symbol('Pa_GetVersion') as Pointer,
  };
}
