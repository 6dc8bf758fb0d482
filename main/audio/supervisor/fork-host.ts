import { forkBundle } from '../../child.js';
import type { SpawnHost } from '../shared/protocol.js';

/** naudiodon reads and writes in turn, so one pool thread is enough, and the audio thread can then raise all of the pool. */
export const forkHost: SpawnHost = () => forkBundle('audio-host.js', { env: { UV_THREADPOOL_SIZE: '1' } });
