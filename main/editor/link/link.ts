import { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import * as v from 'valibot';
import { version } from '../../../package.json';
import { decodeAudio, decodeText, Deframer, encodeText, KIND } from './framing.js';
import { FROM_PLUGIN, type AudioBlock, type FromPlugin, type ToPlugin } from './messages.js';

/** The plug-in takes a longer silence for a freeze. */
const PING_MS = 250;
const GREETING_MS = 10_000;
/** A host that has stopped reading gets no more. */
const MAX_UNSENT_BYTES = 2 ** 22;

type Events = FromPlugin & { audio: [AudioBlock]; greeted: []; close: [] };

/** One plug-in's end of the conversation. Anything that is not a message from this version closes it. */
export class Link extends EventEmitter<Events> {
  private readonly deframer = new Deframer();
  private isGreeted = false;

  constructor(private readonly socket: Socket) {
    super();
    const ping = setInterval(
      () => this.isGreeted && socket.writableLength === 0 && this.write('ping'),
      PING_MS,
    );
    const deadline = setTimeout(() => this.isGreeted || socket.destroy(), GREETING_MS);
    socket.on('data', (chunk: Buffer) => this.receive(chunk));
    socket.on('error', () => undefined);
    socket.on('close', () => {
      clearInterval(ping);
      clearTimeout(deadline);
      this.emit('close');
    });
  }

  send<Word extends keyof ToPlugin>(word: Word, ...args: ToPlugin[Word]): void {
    this.write(word, ...args);
  }

  /** After what has been sent. */
  close(): void {
    this.socket.destroySoon();
  }

  private write(...words: (string | number)[]): void {
    if (this.socket.writableLength > MAX_UNSENT_BYTES) this.socket.destroy();
    else if (this.socket.writable) this.socket.write(encodeText(...words));
  }

  private receive(chunk: Buffer): void {
    try {
      for (const { kind, bytes } of this.deframer.add(chunk)) {
        if (!this.socket.writable) return;
        if (!this.isGreeted) this.greet(decodeText(bytes));
        else if (kind === KIND.audio) this.emit('audio', decodeAudio(bytes));
        else this.pass(decodeText(bytes));
      }
    } catch (error) {
      // One plug-in's fault must not end the other editors.
      console.error(error);
      this.socket.destroy();
    }
  }

  /** Another version is still told ours, so that it can say which it met. */
  private greet([word, theirs]: string[]): void {
    if (word !== 'hello') throw new Error('the link did not begin with a greeting');
    this.write('hello', version);
    if (theirs !== version) return this.close();
    this.isGreeted = true;
    this.emit('greeted');
  }

  private pass([word, ...args]: string[]): void {
    if (!Object.hasOwn(FROM_PLUGIN, word)) throw new Error('the link has no such message');
    (this as EventEmitter).emit(word, ...v.parse(FROM_PLUGIN[word as keyof FromPlugin], args));
  }
}
