import { fork, type Serializable } from 'node:child_process';
import { bundlePath } from './bundles.js';

/** Another process of ours, and the line to it. */
export interface Child<To, From> {
  send(message: To): void;
  /** Always SIGKILL: work is given a process of its own because it may be unable to exit. */
  kill(): void;
  onMessage(listener: (message: From) => void): void;
  readonly exited: Promise<void>;
}

/**
 * Runs one of our bundles on plain Node, or on the Node inside Electron. Unlike a `utilityProcess`, it can start before
 * Electron is ready. With `outlivesParent`, the child must end itself when the line is cut.
 */
export function forkBundle<To extends Serializable, From>(
  name: string,
  { outlivesParent = false, env = {}, flags = [] as string[] } = {},
): Child<To, From> {
  const child = fork(bundlePath(name), {
    // Never this process's own, which may be a debugger's.
    execArgv: flags,
    // Left to itself, Electron 25 passes on only the variables that it started with.
    env: { ...process.env, ...env },
    // naudiodon, ALSA and the decoders all print as they please.
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
    // Windows kills any other child with its parent, and runs none of its handlers.
    detached: outlivesParent && process.platform === 'win32',
  });
  return {
    // A message to a dead child fails quietly: `exited` reports the death.
    send: (message) => void child.send(message, () => undefined),
    kill: () => void child.kill('SIGKILL'),
    onMessage: (listener) => void child.on('message', (message) => listener(message as From)),
    exited: new Promise((resolve) => child.once('exit', () => resolve()).on('error', () => resolve())),
  };
}

/** Ends this process at once. `process.exit` waits for other threads, which may never return. */
export const die = (): void => void process.kill(process.pid, 'SIGKILL');
