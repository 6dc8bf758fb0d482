// naudiodon's native addon, without its JavaScript wrapper: that one loads a crash handler built for
// Node's ABI, which Electron refuses, and it buffers hundreds of milliseconds. Load it in one thread only.
import { createRequire } from 'node:module';
import { messageOf } from '../../errors.js';
import { FaultError } from '../shared/protocol.js';

export interface AddonOptions {
  deviceId: number;
  channelCount: number;
  sampleRate: number;
  /** 1 is 32-bit float. */
  sampleFormat: 1;
  framesPerBuffer: number;
  maxQueue: number;
  /** Despite its name, it only makes an xrun come back as an error. */
  closeOnError: boolean;
}

export interface AddonStream {
  start(): void;
  quit(how: 'ABORT'): Promise<void>;
  read(bytes: number): Promise<{ buf?: Buffer; err?: string }>;
  write(bytes: Buffer): Promise<string | undefined>;
}

interface Addon {
  create(options: { inOptions?: AddonOptions; outOptions?: AddonOptions }): AddonStream;
}

const ADDON = 'naudiodon/build/Release/naudiodon.node';

export function loadAddon(): Addon {
  try {
    return createRequire(__filename)(ADDON) as Addon;
  } catch (error) {
    throw new FaultError({
      kind: 'unavailable',
      message: `PortAudio could not be loaded: ${messageOf(error).split('\n')[0]}`,
    });
  }
}
