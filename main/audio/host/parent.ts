import { die } from '../../child.js';
import type { FromHost, ToHost } from '../shared/protocol.js';
import { countMessage } from './collector.js';

/** Connects to the main process, and exits when that does. Returns the function that sends to it. */
export function connectToParent(listener: (message: ToHost) => void): (message: FromHost) => void {
  process.on('disconnect', die).on('uncaughtException', die);
  // Ctrl-C reaches the whole process group. The main process fades out first, and then kills this one.
  process.on('SIGINT', () => undefined);
  process.on('message', listener).on('message', countMessage);
  return (message) => {
    process.send?.(message);
    countMessage();
  };
}
