// What the audio thread and the capture thread share.
import type { Pointer } from '../../portaudio/calls.js';
import type { Purpose } from '../../portaudio/library.js';
import type { RingLayout } from '../../shared/block-ring.js';

/** The capture thread's state. It sets `ready` and `stopped`, and the audio thread sets the others. */
export const STATE = { loading: 0, ready: 1, running: 2, stopping: 3, stopped: 4 } as const;

export interface CaptureSetup {
  purpose: Purpose;
  /** A blocking stream, which the audio thread opens, starts and closes. */
  stream: Pointer;
  spins?: boolean;
  blockFrames: number;
  ring: RingLayout;
  state: Int32Array;
}
