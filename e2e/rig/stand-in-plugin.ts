import { once } from 'node:events';
import { connect } from 'node:net';
import { createPlanes } from '../../dsp/core/audio.js';
import { Engine, REPORT_LENGTH } from '../../dsp/index.js';
import { pairAt, TAP_PLANE } from '../../main/analysis/tap.js';
import { decodeText, Deframer, encodeAudio, encodeText } from '../../main/editor/link/framing.js';
import { BLOCK_FRAMES } from '../../main/editor/link/messages.js';
import { version } from '../../package.json';

const RATE = 48000;

/** A plug-in's end of the real link, with the real engine and no host. */
export class StandInPlugin {
  /** The editor's messages but for pings, each as its words with spaces between. */
  heard = [];
  readonly closed;
  private readonly engine = new Engine({ sampleRate: RATE });
  private position = 0;
  private timer;

  private constructor(private readonly socket) {
    const deframer = new Deframer();
    socket.on('error', () => undefined);
    this.closed = new Promise((resolve) => socket.on('close', resolve));
    socket.on('data', (chunk) => {
      for (const { bytes } of deframer.add(chunk)) {
        const words = decodeText(bytes);
        if (words[0] === 'window') this.send('show');
        if (words[0] !== 'ping') this.heard.push(words.join(' '));
      }
    });
    this.send('hello', version);
  }

  static async connect(address) {
    const socket = connect(address);
    await once(socket, 'connect');
    return new StandInPlugin(socket);
  }

  send(...words) {
    this.socket.write(encodeText(...words));
  }

  /** What was heard since the last call, of messages that begin with one of `words`. */
  take(...words) {
    return this.heard.splice(0).filter((message) => words.includes(message.split(' ')[0]));
  }

  /** The arguments of the latest message with this word. */
  last(word) {
    return this.heard.findLast((message) => message.startsWith(`${word} `))?.slice(word.length + 1);
  }

  /** Sends so many seconds of a looped stereo signal at once. */
  sendAudio(signal, seconds, gain = 1) {
    const planes = createPlanes(TAP_PLANE.length, BLOCK_FRAMES);
    const report = new Float64Array(REPORT_LENGTH);
    const [input, output, key, envelope] = [0, 2, 4, 6].map((left) => pairAt(planes, left));
    for (const end = this.position + seconds * RATE; this.position < end; this.position += BLOCK_FRAMES) {
      input.forEach((plane, side) =>
        plane.forEach((_, i) => (plane[i] = gain * signal[side][(this.position + i) % signal[side].length])),
      );
      this.engine.process(input, output, { key, envelope });
      this.engine.report(report);
      this.socket.write(encodeAudio({ sampleRate: RATE, channels: 2, hasKey: false, report, planes }));
    }
  }

  /** Goes on sending it, at about its own speed. */
  play(signal, gain = 1) {
    this.stop();
    this.timer = setInterval(() => this.sendAudio(signal, (3 * BLOCK_FRAMES) / RATE, gain), 32);
  }

  stop() {
    clearInterval(this.timer);
  }

  close() {
    this.stop();
    this.socket.destroy();
  }
}
