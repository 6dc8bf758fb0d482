import { die } from '../../child.js';
import type { FromHost, ToHost } from '../shared/protocol.js';

/** Opens the line to the main process, and ties this process's life to it. Returns the way to send. */
export function connectToParent(listener: (message: ToHost) => void): (message: FromHost) => void {
  process.on('disconnect', die).on('uncaughtException', die);
  // Ctrl-C reaches the whole process group. The main process fades out first, and then kills this one.
  process.on('SIGINT', () => undefined);
  process.on('message', listener);
  return (message) => void process.send?.(message);
}
