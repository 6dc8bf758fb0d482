// libFLAC, compiled to WebAssembly. The package's version is pinned: two of its quirks are worked round here,
// and later versions carry libFLAC 1.3.4, which refuses valid files that have an escaped partition of zeros.
import type * as Api from 'libflacjs/dist/index.js';
import { createRequire } from 'node:module';

interface Heap {
  HEAP32: Int32Array;
  getValue: (address: number, type: string) => number;
}

export interface LibFlac {
  api: typeof Api;
  /** Decodes one frame or metadata block. Returns whether the decoder can go on. */
  decodeOne(decoder: number): boolean;
  /** Inside the decoder's write callback: the frame's samples, as views of the library's memory. */
  decodedSamples(frames: number): Int32Array[];
}

let loading: Promise<LibFlac> | undefined;

export const loadLibFlac = (): Promise<LibFlac> => (loading ??= load());

async function load(): Promise<LibFlac> {
  // Where it sees `fetch`, it tries to fetch its own file, and fails.
  const fetch = Object.getOwnPropertyDescriptor(globalThis, 'fetch');
  Reflect.deleteProperty(globalThis, 'fetch');
  let api: typeof Api & { _module: Heap };
  try {
    api = createRequire(__filename)('libflacjs/dist/libflac.wasm.js') as typeof api;
  } finally {
    if (fetch) Object.defineProperty(globalThis, 'fetch', fetch);
  }
  if (!api.isReady()) await new Promise((resolve) => api.on('ready', resolve));

  const heap = api._module;
  const { getValue } = heap;
  let buffers: number[] | undefined;
  // The wrapper repacks decoded samples by guesswork, which is wrong at any depth but 24 bits. After a frame's
  // CRC, its only byte-sized read, it reads the address of each channel. Those are kept, and it is given one
  // past the end of memory, where it finds nothing to repack.
  const divertBuffers: Heap['getValue'] = (address, type) => {
    const value = getValue(address, type);
    if (buffers?.push(value)) return Infinity;
    if (type === 'i8') buffers = [];
    return value;
  };
  return {
    api,
    decodeOne(decoder) {
      buffers = undefined;
      heap.getValue = divertBuffers;
      try {
        return api.FLAC__stream_decoder_process_single(decoder);
      } finally {
        heap.getValue = getValue;
      }
    },
    decodedSamples: (frames) =>
      (buffers ?? []).map((address) => heap.HEAP32.subarray(address / 4, address / 4 + frames)),
  };
}
