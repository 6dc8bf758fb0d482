import { die } from '../../child.js';
import type { FromHost, ToHost } from '../protocol.js';

/** What Electron gives a utility process. Under Node there is `process.send` instead. */
interface ParentPort {
  on(event: 'message', listener: (event: { data: ToHost }) => void): void;
  postMessage(message: FromHost): void;
}

const PARENT_CHECK_MS = 200;

/** Opens the line to the main process, and ties this process's life to it. Returns the way to send. */
export function connectToParent(listener: (message: ToHost) => void): (message: FromHost) => void {
  const mainPid = Number(process.argv[2]);
  const firstParent = process.ppid;
  setInterval(() => {
    try {
      process.kill(mainPid, 0);
      if (process.ppid !== firstParent) die();
    } catch {
      die();
    }
  }, PARENT_CHECK_MS);
  process.on('disconnect', die).on('uncaughtException', die);
  // Ctrl-C reaches the whole process group. The main process fades out first, and then kills this one.
  process.on('SIGINT', () => undefined);

  const port = (process as { parentPort?: ParentPort }).parentPort;
  if (port) {
    port.on('message', ({ data }) => listener(data));
    return (message) => port.postMessage(message);
  }
  process.on('message', listener);
  return (message) => void process.send?.(message);
}
