import type { HostProcess, Look, Rehearsal, SpawnHost } from '../shared/protocol.js';
import { pause, unlessAborted } from './waiting.js';

const LOOK_TIMEOUT_MS = 8000;
/**
 * How long one process looks. On Linux, PortAudio reads everything afresh each time, and this only bounds what it may
 * leak. Elsewhere a process may hold on to its first list of devices.
 */
const LIFE_MS = process.platform === 'linux' ? 60_000 : 4000;

export interface Vigil {
  spawn: SpawnHost;
  look: Look;
  rehearsal: Rehearsal | undefined;
  everyMs: number;
  onAbsent: () => void;
}

/**
 * Starts a spare host, which warms its engine and looks for the device until it is there. That host then opens it, so
 * the sound waits for no process, no warm-up and no second scan. On abort there is none, and its process is gone.
 */
export async function awaitDevice(vigil: Vigil, signal: AbortSignal): Promise<HostProcess | undefined> {
  while (!signal.aborted) {
    const host = vigil.spawn();
    if (await findsDevice(host, vigil, signal)) return host;
    host.kill();
    await host.exited;
  }
  return undefined;
}

/** It is false once the host is too old, has hung or has died. */
async function findsDevice(host: HostProcess, vigil: Vigil, signal: AbortSignal): Promise<boolean> {
  const retireAt = performance.now() + LIFE_MS;
  let isBroken = false;
  let answer: (isThere: boolean) => void = () => undefined;
  const giveUp = () => {
    isBroken = true;
    answer(false);
  };
  void host.exited.then(giveUp);
  host.onMessage((message) => {
    if (message.type === 'looked') answer(message.isThere);
    if (message.type === 'failed') giveUp();
  });
  if (vigil.rehearsal) host.send(vigil.rehearsal);

  do {
    await pause(vigil.everyMs, signal);
    const timer = setTimeout(giveUp, LOOK_TIMEOUT_MS);
    const looked = new Promise<boolean>((resolve) => (answer = resolve));
    host.send(vigil.look);
    const isThere = !isBroken && (await unlessAborted(looked, signal));
    clearTimeout(timer);
    if (signal.aborted) return false;
    if (isThere) return true;
    vigil.onAbsent();
  } while (!isBroken && performance.now() < retireAt);
  return false;
}
