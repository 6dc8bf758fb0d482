import { forkBundle } from '../../child.js';
import type { SpawnHost } from '../shared/protocol.js';

export const forkHost: SpawnHost = () => forkBundle('audio-host.js');
