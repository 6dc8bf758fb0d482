// liblo's `oscdump`, as a receiver that is none of ours.
import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createInterface } from 'node:readline';

export interface OscReceiver {
  address: string;
  /** `seconds` is the time of arrival. */
  messages: { seconds: number; value: number }[];
  start(): void;
  stop(): void;
}

/** It has a free port on the loopback address, where nothing listens before `start`. */
export async function oscReceiver(): Promise<OscReceiver> {
  const probe = createSocket('udp4').bind(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  probe.close();
  const receiver: OscReceiver = {
    address: `127.0.0.1:${port}`,
    messages: [],
    start() {
      const child = spawn('oscdump', ['-L', `${port}`], { stdio: ['ignore', 'pipe', 'ignore'] });
      createInterface(child.stdout).on('line', (line) => {
        const [, whole, fraction, value] = /^(\w+)\.(\w+) \/smolder\/envelope f (\S+)$/.exec(line) ?? [];
        const seconds = parseInt(whole, 16) + parseInt(fraction, 16) / 2 ** 32;
        receiver.messages.push({ seconds, value: Number(value) });
      });
      receiver.stop = () => void child.kill();
    },
    stop: () => undefined,
  };
  return receiver;
}
