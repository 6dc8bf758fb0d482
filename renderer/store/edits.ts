// Every change to the sound goes through here, so that undo, A/B and the preset's name stay in step with it.
import { create } from 'zustand';
import type { ParameterId, ParameterValue, ParameterValues } from '../../dsp/parameters/index.js';
import { SOUND_IDS, soundOf, type Preset } from '../../ipc/preset.js';
import { bridge } from './bridge.js';
import { useStore } from './store.js';

interface Sound {
  parameters: Partial<ParameterValues>;
  presetName: string | null;
}

/** What one step of undo brings back. */
interface Step {
  sound: Sound;
  slot: 'A' | 'B';
  /** The sound in the slot that is not heard. Until the first switch it is the same as the one that is. */
  other: Sound | null;
}

interface History extends Omit<Step, 'sound'> {
  past: Step[];
  future: Step[];
}

const MAX_STEPS = 200;
/** Wheel clicks, key presses and MIDI messages that come closer together than this are one gesture. */
const BURST_MS = 600;

export const useHistory = create<History>(() => ({ slot: 'A', other: null, past: [], future: [] }));

/** What a window's root is told of. */
interface EditWatcher {
  willLoadPreset?: (preset: Preset) => void;
}

let watcher: EditWatcher = {};

export const watchEdits = (next: EditWatcher): void => void (watcher = next);

const rememberedGestures = new WeakSet<object>();
const bursts = new Map<ParameterId, { atMs: number }>();

/** The gesture that a change with no clear beginning belongs to. */
export function burstOf(id: ParameterId): object {
  const last = bursts.get(id);
  const burst = last && performance.now() - last.atMs < BURST_MS ? last : { atMs: 0 };
  bursts.set(id, Object.assign(burst, { atMs: performance.now() }));
  return burst;
}

function currentStep(): Step {
  const { parameters, presetName } = useStore.getState();
  const { slot, other } = useHistory.getState();
  return { sound: { parameters: soundOf(parameters), presetName }, slot, other };
}

function remember(gesture: object = {}): void {
  if (rememberedGestures.has(gesture)) return;
  rememberedGestures.add(gesture);
  useHistory.setState(({ past }) => ({ past: [...past.slice(1 - MAX_STEPS), currentStep()], future: [] }));
}

function sendParameters(changes: Partial<ParameterValues>): void {
  useStore.setState(({ parameters }) => ({ parameters: { ...parameters, ...changes } }));
  void bridge.setParameters(changes);
}

function apply({ parameters, presetName }: Sound): void {
  sendParameters(parameters);
  useStore.setState({ presetName });
  void bridge.setPresetName(presetName);
}

/** Changes that share a `gesture` are undone together. */
export function setParameter(id: ParameterId, value: ParameterValue, gesture?: object): void {
  if (useStore.getState().parameters[id] === value) return;
  if ((SOUND_IDS as readonly ParameterId[]).includes(id)) remember(gesture);
  sendParameters({ [id]: value });
}

export function loadPreset(preset: Preset): void {
  const { name, parameters } = preset;
  watcher.willLoadPreset?.(preset);
  remember();
  bursts.clear();
  apply({ parameters: soundOf(parameters), presetName: name });
}

export function stepPreset(direction: 1 | -1): void {
  const { presets, presetName } = useStore.getState();
  const index = presets.findIndex(({ name }) => name === presetName);
  loadPreset(presets.at(index < 0 ? 0 : (index + direction) % presets.length));
}

export function switchSlot(): void {
  const { sound, slot, other } = currentStep();
  remember();
  useHistory.setState({ slot: slot === 'A' ? 'B' : 'A', other: sound });
  apply(other ?? sound);
}

export function copySlot(): void {
  remember();
  useHistory.setState({ other: currentStep().sound });
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const history = useHistory.getState();
  const step = history[from].at(-1);
  if (!step) return;
  useHistory.setState({
    slot: step.slot,
    other: step.other,
    [from]: history[from].slice(0, -1),
    [to]: [...history[to], currentStep()],
  });
  bursts.clear();
  apply(step.sound);
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');
