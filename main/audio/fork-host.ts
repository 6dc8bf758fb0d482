import { fork } from 'node:child_process';
import { bundlePath } from '../bundles.js';
import type { FromHost, SpawnHost } from './protocol.js';

/** Starts an audio host under plain Node. */
export const forkHost: SpawnHost = () => {
  // naudiodon and ALSA both print as they please.
  const child = fork(bundlePath('audio-host.js'), [String(process.pid)], {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
  });
  return {
    // A message to a dead host fails quietly: `exited` reports the death.
    send: (message) => void child.send(message, () => undefined),
    kill: () => void child.kill('SIGKILL'),
    onMessage: (listener) => void child.on('message', (message) => listener(message as FromHost)),
    exited: new Promise((resolve) => child.once('exit', () => resolve()).on('error', () => resolve())),
  };
};
