import { controlChange, SENDS_PER_SECOND, type ControllerChoice } from '../../ipc/send.js';
import { aboutFile } from '../errors.js';
import { findMidiPort } from './midi-ports.js';
import { openWithoutWaiting, Outlet } from './outlet.js';

/** Two messages. Any more would only be late. */
const MAX_BACKLOG_BYTES = 6;
const SENDS_PER_RETRY = SENDS_PER_SECOND / 2;

/** The envelope as a MIDI controller, for the command line. A port that goes is looked for until it is back. */
export class MidiSender {
  private outlet: Outlet | undefined;
  private lastValue: number | undefined;
  private missed = 0;

  /** It throws if the port is not there. */
  constructor(
    private readonly port: string,
    private readonly choice: ControllerChoice,
    private readonly lost: () => void,
  ) {
    this.open();
  }

  send(envelope: number): void {
    if (!this.outlet && this.missed++ % SENDS_PER_RETRY === 0) this.reopen();
    const message = controlChange(envelope, this.choice);
    if (message[2] !== this.lastValue && this.outlet?.offer(Uint8Array.from(message)))
      this.lastValue = message[2];
  }

  async close(): Promise<void> {
    await this.outlet?.close();
  }

  private open(): void {
    const path = findMidiPort(this.port);
    const fd = aboutFile(`MIDI output "${this.port}"`, () => openWithoutWaiting(path));
    if (fd === undefined) return;
    this.lastValue = undefined;
    this.outlet = new Outlet(fd, MAX_BACKLOG_BYTES, () => {
      this.outlet = undefined;
      this.missed = 1;
      this.lost();
    });
  }

  private reopen(): void {
    try {
      this.open();
    } catch {
      // It is still away, which has been said.
    }
  }
}
