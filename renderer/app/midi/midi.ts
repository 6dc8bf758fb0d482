import { create } from 'zustand';
import { PARAMETER_IDS, PARAMETERS, specOf, type ParameterId } from '../../../dsp/parameters/index.js';
import type { MidiControl, MidiMap } from '../../../ipc/preferences.js';
import { inProgramOrder } from '../../../ipc/preset.js';
import { bridge } from '../store/bridge.js';
import { loadPreset, nudgeParameter } from '../../store/edits.js';
import { useAppStore } from '../store/store.js';
import { isOwnControl, sendEnvelope, setOutputs } from './midi-out.js';
import { Takeover } from './takeover.js';

const CONTROL_CHANGE = 0xb0;
const PROGRAM_CHANGE = 0xc0;
/** From here up, controller numbers are channel commands such as "all notes off". */
const FIRST_MODE_MESSAGE = 120;

interface Midi {
  /** The connected inputs, or null where the system has no MIDI. */
  inputs: string[] | null;
  isLearning: boolean;
  /** The parameter that the next controller to move will get. */
  target: ParameterId | null;
}

export const useMidi = create<Midi>(() => ({ inputs: [], isLearning: false, target: null }));

const takeovers = new Map<ParameterId, Takeover>();

export const toggleLearning = (): void =>
  useMidi.setState(({ isLearning }) => ({ isLearning: !isLearning, target: null }));

const isSameControl = (a: MidiControl | undefined, b: MidiControl | undefined): boolean =>
  a?.channel === b?.channel && a?.controller === b?.controller;

/** A controller moves one parameter, so it leaves the one that it had. With no `control`, the parameter is freed. */
export function assign(id: ParameterId, control?: MidiControl): void {
  const others = Object.entries(useAppStore.getState().midi).filter(
    ([other, its]) => other !== id && !isSameControl(its, control),
  );
  const midi: MidiMap = { ...Object.fromEntries(others), ...(control && { [id]: control }) };
  takeovers.delete(id);
  useAppStore.setState({ midi });
  useMidi.setState({ target: null });
  void bridge.setMidi(midi);
}

function move(id: ParameterId, position: number): void {
  const spec = specOf(id);
  const current = () => spec.toPosition(useAppStore.getState().parameters[id]);
  const takeover = takeovers.get(id) ?? new Takeover();
  takeovers.set(id, takeover);
  // A switch crossfades and has no travel to catch up with, so it follows at once.
  if (PARAMETERS[id].kind === 'number' && !takeover.accepts(position, current())) return;
  nudgeParameter(id, spec.fromPosition(position));
  takeover.moved(current());
}

function receive({ data }: MIDIMessageEvent): void {
  const [status, first, second] = data ?? [];
  const { midi, presets } = useAppStore.getState();
  if ((status & 0xf0) === PROGRAM_CHANGE && first < presets.length)
    loadPreset(inProgramOrder(presets)[first]);
  if ((status & 0xf0) !== CONTROL_CHANGE || first >= FIRST_MODE_MESSAGE) return;

  const control = { channel: (status & 0x0f) + 1, controller: first };
  if (isOwnControl(control)) return;
  const { target } = useMidi.getState();
  if (target) return assign(target, control);
  const id = PARAMETER_IDS.find((candidate) => isSameControl(midi[candidate], control));
  // 64 is the exact middle, so that a knob around zero can reach it.
  if (id) move(id, second <= 64 ? second / 128 : 0.5 + (second - 64) / 126);
}

/** Listens to every input, and to those that are plugged in later, and keeps the outputs at hand. */
export async function connectMidi(): Promise<void> {
  try {
    const access = await navigator.requestMIDIAccess();
    const listen = () => {
      const inputs = [...access.inputs.values()].filter((input) => input.state === 'connected');
      for (const input of inputs) input.onmidimessage = receive;
      useMidi.setState({ inputs: inputs.map((input) => input.name ?? 'MIDI input') });
      setOutputs([...access.outputs.values()].filter((output) => output.state === 'connected'));
    };
    bridge.on('envelope', sendEnvelope);
    access.onstatechange = listen;
    listen();
  } catch {
    useMidi.setState({ inputs: null });
  }
}
