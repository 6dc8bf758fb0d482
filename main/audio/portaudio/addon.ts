// naudiodon's native addon, without its JavaScript wrapper: that one loads a crash handler built for
// Node's ABI, which Electron refuses, and it buffers hundreds of milliseconds. Load it in one thread only.
import { createRequire } from 'node:module';
import { codeOf, messageOf } from '../../errors.js';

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

export const loadAddon = (): Addon => createRequire(__filename)(ADDON) as Addon;

/** Why it will not load, if it will not. It is optional, since it takes a compiler to build. */
export function addonTrouble(): string | undefined {
  try {
    loadAddon();
    return undefined;
  } catch (error) {
    return codeOf(error) === 'MODULE_NOT_FOUND' ? 'naudiodon was not built' : messageOf(error).split('\n')[0];
  }
}
