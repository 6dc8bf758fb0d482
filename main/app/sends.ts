import type { BrowserWindow } from 'electron';
import { basename } from 'node:path';
import type { Handlers } from '../../ipc/contract.js';
import type { Supervisor } from '../audio/supervisor/supervisor.js';
import { messageOf } from '../errors.js';
import { CsvStream } from '../send/csv.js';
import { OscSender, parseOscAddress } from '../send/osc.js';
import { Pacer } from '../send/pacer.js';
import { claimFile } from '../window/busy-files.js';
import { askToSave, filter } from '../window/dialogs.js';
import { send } from './events.js';
import type { Store } from './store.js';

/** The `command` of the notice that says why OSC cannot be sent. */
const OSC_NOTICE = 'osc';
/** A stored address may be on a network that is not up yet. */
const OSC_RETRY_MS = 5000;

/** Keeps an OSC sender in step with the settings. Returns a function that sends a value. */
function followOsc(store: Store): (envelope: number) => void {
  let sender: OscSender | undefined;
  let current = { address: null as string | null };

  const clearFault = () => {
    store.set({ hasOscFault: false });
    store.dismiss((notice) => notice.command === OSC_NOTICE);
  };
  const connect = async (attempt: typeof current, isRetry: boolean) => {
    if (attempt !== current || attempt.address === null) return;
    try {
      const opened = await OscSender.open(parseOscAddress(attempt.address));
      if (attempt !== current) return opened.close();
      sender = opened;
      clearFault();
    } catch (error) {
      if (attempt === current && !isRetry) {
        store.set({ hasOscFault: true });
        store.notify('error', messageOf(error), OSC_NOTICE);
      }
      setTimeout(() => void connect(attempt, true), OSC_RETRY_MS);
    }
  };
  const follow = () => {
    const { isOscOn, oscAddress } = store.state.send;
    const address = isOscOn ? oscAddress : null;
    if (address === current.address) return;
    sender?.close();
    sender = undefined;
    current = { address };
    clearFault();
    void connect(current, false);
  };
  store.on('change', (changes) => changes.send && follow());
  follow();
  return (envelope) => sender?.send(envelope);
}

/** Sends the envelope wherever the state says. MIDI leaves from the window, whose own timers slow down while it is hidden. */
export function sendHandlers(
  window: BrowserWindow,
  store: Store,
  supervisor: Supervisor,
): Pick<Handlers, 'setSend' | 'setCsvSending'> {
  let csv: CsvStream | undefined;
  let releaseCsv: (() => void) | undefined;
  const sendOsc = followOsc(store);
  const isPaced = () => store.state.send.isOscOn || store.state.send.midiPort !== null;
  const pacer = new Pacer((envelope) => {
    sendOsc(envelope);
    if (store.state.send.midiPort !== null) send(window, 'envelope', envelope);
  });
  const setCsv = (next?: CsvStream) => {
    void csv?.close();
    csv = next;
    releaseCsv?.();
    releaseCsv = next && claimFile(next.path, 'the live envelope');
    store.set({ csvName: next ? basename(next.path) : null });
  };

  supervisor.on('tick', ({ envelope = [] }) => {
    csv?.add(envelope);
    if (isPaced()) pacer.add(envelope);
  });

  return {
    setSend(changes) {
      store.set({ send: { ...store.state.send, ...changes } });
      if (!isPaced()) pacer.stop();
    },
    async setCsvSending(isWanted) {
      if (!isWanted) return setCsv();
      const destination = await askToSave(window, 'Stream the envelope', 'recordings', 'Envelope.csv', [
        filter('CSV', 'csv'),
      ]);
      if (!destination) return;
      const failed = (error: Error) => {
        setCsv();
        store.notify('error', `${error.message}.`);
      };
      setCsv(new CsvStream(destination.output, destination, { failed }));
    },
  };
}
