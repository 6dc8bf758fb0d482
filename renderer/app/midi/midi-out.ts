import { create } from 'zustand';
import type { MidiControl } from '../../../ipc/preferences.js';
import { controlChange } from '../../../ipc/send.js';
import { useAppStore } from '../store/store.js';

/** How long a message may take to come back through a loop. */
const ECHO_MS = 1000;

/** The names of the connected outputs. */
export const useMidiOutputs = create(() => ({ names: [] as string[] }));

let outputs: MIDIOutput[] = [];
let last: { port: MIDIOutput; message: string } | undefined;
/** When each controller was last sent. */
const sentMs = new Map<string, number>();

export function setOutputs(connected: MIDIOutput[]): void {
  outputs = connected;
  // A port that has come back needs the value, changed or not.
  if (last && !connected.includes(last.port)) last = undefined;
  useMidiOutputs.setState({ names: connected.flatMap((output) => output.name ?? []) });
}

export function sendEnvelope(envelope: number): void {
  const { send } = useAppStore.getState();
  const port = outputs.find((output) => output.name === send.midiPort);
  if (!port) return;
  const bytes = controlChange(envelope, send);
  if (last?.port === port && last.message === bytes.join()) return;
  try {
    port.send(bytes);
    last = { port, message: bytes.join() };
    sentMs.set(`${send.midiChannel} ${send.midiController}`, performance.now());
  } catch {
    // The port went a moment before the news of it.
    last = undefined;
  }
}

/** Whether a controller is the one that is being sent. Any input may be a loop from the output, whatever its name. */
export function isOwnControl({ channel, controller }: MidiControl): boolean {
  const { midiPort, midiChannel, midiController } = useAppStore.getState().send;
  if (midiPort !== null && channel === midiChannel && controller === midiController) return true;
  return performance.now() - (sentMs.get(`${channel} ${controller}`) ?? -Infinity) < ECHO_MS;
}
