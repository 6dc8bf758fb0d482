import { app, clipboard } from 'electron';
import logger from 'electron-log/node';
import { existsSync, readFileSync } from 'node:fs';
import { homedir, release } from 'node:os';
import { join } from 'node:path';
import type { Supervisor } from '../audio/supervisor/supervisor.js';
import { messageOf } from '../errors.js';
import { dataFolder } from '../state/folders.js';
import type { Store } from './store.js';

/** A full log becomes smolder.old.log, so the two never take much more than twice this. */
const MAX_LOG_BYTES = 256 * 1024;
const COPIED_LINES = 60;

const logPath = (): string => join(dataFolder(), 'smolder.log');

/** Logs every fault and error notice. An error that nothing caught becomes a notice too, and the sound goes on. */
export function startLogging(store: Store): void {
  logger.transports.console.level = false;
  Object.assign(logger.transports.file, { resolvePathFn: logPath, maxSize: MAX_LOG_BYTES });
  let lastNotice = 0;
  let lastFault: unknown;
  store.on('change', ({ notices = [], status }) => {
    for (const { id, tone, text } of notices)
      if (id > lastNotice && tone === 'error') logger.error('%s', text);
    lastNotice = Math.max(lastNotice, ...notices.map(({ id }) => id));
    if (status?.fault && status.fault !== lastFault)
      logger.warn('%s', `${status.fault.kind}: ${status.fault.message}`);
    if (status) lastFault = status.fault;
  });
  const unexpected = (error: unknown) => {
    logger.error(error);
    store.notify(
      'error',
      `Something went wrong: ${messageOf(error)}. Help › Copy Diagnostics has the details.`,
    );
  };
  process.on('uncaughtException', unexpected).on('unhandledRejection', unexpected);
}

export async function copyDiagnostics(store: Store, supervisor: Supervisor): Promise<void> {
  const { audio, status, xruns, measuredLatencyFrames, source, parameters } = store.state;
  const devices = await supervisor.listDevices().catch(messageOf);
  const report = [
    `Smolder ${app.getVersion()}, Electron ${process.versions.electron}, ${process.platform} ${release()} ${process.arch}`,
    JSON.stringify(
      { source, audio, status, xruns: xruns.count, measuredLatencyFrames, devices, parameters },
      null,
      2,
    ),
    ...(existsSync(logPath())
      ? readFileSync(logPath(), 'utf8').trimEnd().split('\n').slice(-COPIED_LINES)
      : []),
  ];
  // It is meant for pasting in public, and the home folder often holds the user's name.
  await clipboard.writeText(report.join('\n').replaceAll(homedir(), '~'));
  store.notify('info', 'The diagnostics are on the clipboard.');
}
