import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import type { JackLoop } from '../../rigs/jack-loop.js';
import { scratch } from '../support.js';

/** Starts a bare C callback on the same PortAudio, at the priority of our audio thread. Returns the way to stop it. */
export async function startCallback(loop: JackLoop, device = 'default'): Promise<() => Promise<unknown>> {
  const library = resolve('node_modules/naudiodon/build/Release');
  execFileSync('cc', [
    'bench/peers/callback.c',
    '-Inode_modules/naudiodon/portaudio/include',
    `${library}/libportaudio.so.2`,
    `-Wl,-rpath,${library}`,
    '-o',
    scratch('callback'),
  ]);
  const peer = spawn('chrt', ['--fifo', '4', scratch('callback'), `${loop.periodFrames}`, device], {
    env: loop.env,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const exited = once(peer, 'exit');
  if (!(await Promise.race([once(peer.stdout, 'data'), exited.then(() => undefined)])))
    throw new Error(`the C callback could not open "${device}" at real-time priority`);
  return () => (peer.stdin.end(), exited);
}
