import { createSocket, type Socket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { isIPv4, isIPv6 } from 'node:net';
import { codeOf, messageOf } from '../errors.js';

export interface OscAddress {
  host: string;
  port: number;
  /** As it was typed. */
  text: string;
}

/** The address pattern and the type tag, each ended and padded to four bytes with zeros. */
const HEAD = Buffer.from('/smolder/envelope\0\0\0,f\0\0');
const HOST_NAME = /^(?![\d.]+$)\w[\w-]*(\.\w[\w-]*)*\.?$/;

export function parseOscAddress(text: string): OscAddress {
  const [, bracketed, plain, digits] = /^(?:\[(.+)\]|([^:]+)):(\d+)$/.exec(text.trim()) ?? [];
  const port = Number(digits);
  const isHost = bracketed ? isIPv6(bracketed) : plain && (isIPv4(plain) || HOST_NAME.test(plain));
  if (isHost && port >= 1 && port <= 65535) return { host: bracketed ?? plain, port, text };
  throw new Error(
    `"${text}" is not an OSC address. Give a host and a port from 1 to 65535, such as 127.0.0.1:9000.`,
  );
}

/** Sends the envelope over UDP, whether or not anything is there to receive it. */
export class OscSender {
  private constructor(private readonly socket: Socket) {}

  static async open({ host, port, text }: OscAddress): Promise<OscSender> {
    let socket: Socket | undefined;
    try {
      const found = await lookup(host, { all: true });
      // Most OSC programs listen on IPv4 alone, and `localhost` has both kinds.
      const { address, family } = found.find((one) => one.family === 4) ?? found[0];
      socket = createSocket(family === 6 ? 'udp6' : 'udp4').on('error', () => undefined);
      // A connected socket is open to no one else.
      socket.connect(port, address);
      await once(socket, 'connect');
      return new OscSender(socket);
    } catch (error) {
      socket?.close();
      const isUnknown = ['ENOTFOUND', 'EAI_AGAIN'].includes(codeOf(error) ?? '');
      const cause = isUnknown ? 'the host was not found' : messageOf(error);
      throw new Error(`OSC cannot be sent to "${text}": ${cause}.`, { cause: error });
    }
  }

  send(envelope: number): void {
    const message = Buffer.concat([HEAD], HEAD.length + 4);
    message.writeFloatBE(envelope, HEAD.length);
    this.socket.send(message, () => undefined);
  }

  close(): void {
    this.socket.close();
  }
}
