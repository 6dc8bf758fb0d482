import { forkBundle } from '../../child.js';
import type { SpawnHost } from '../shared/protocol.js';

export const forkHost: SpawnHost = () =>
  forkBundle('audio-host.js', {
    // naudiodon reads and writes in turn, so one pool thread is enough, and the audio thread can then raise all of the pool.
    env: { UV_THREADPOOL_SIZE: '1' },
    flags: [
      // V8 would answer naudiodon's steady garbage by doubling each thread's young heap, up to 32 MB, and its pauses with it.
      '--max-semi-space-size=1',
      // After some minutes V8 takes a frame's objects for long-lived and puts them in the old heap, where they pile up.
      '--no-allocation-site-pretenuring',
      // For `countMessage`, in the host.
      '--expose-gc',
    ],
  });
