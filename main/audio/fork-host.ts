import { forkBundle } from '../child.js';
import type { SpawnHost } from './protocol.js';

/** Starts an audio host under plain Node. */
export const forkHost: SpawnHost = () => forkBundle('audio-host.js');
