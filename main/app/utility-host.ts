import { utilityProcess } from 'electron';
import type { SpawnHost } from '../audio/protocol.js';
import { bundlePath } from '../bundles.js';

/** Starts an audio host under Electron. */
export const utilityHost: SpawnHost = () => {
  const child = utilityProcess.fork(bundlePath('audio-host.js'), [String(process.pid)], {
    serviceName: 'Smolder audio',
    stdio: 'ignore',
  });
  let isGone = false;
  const exited = new Promise<void>((resolve) => child.once('exit', () => resolve())).then(
    () => void (isGone = true),
  );
  const kill = () => {
    if (isGone) return;
    if (child.pid === undefined) return void child.once('spawn', kill);
    try {
      // `child.kill` only asks, and a stuck host would not answer.
      process.kill(child.pid, 'SIGKILL');
    } catch {
      // It has just gone by itself.
    }
  };
  return {
    send: (message) => (isGone ? undefined : child.postMessage(message)),
    kill,
    onMessage: (listener) => void child.on('message', listener),
    exited,
  };
};
