// Every change to the sound goes through here, so that undo, A/B and the preset's name stay in step with it.
// Each is part of an edit, which has a beginning and an end: one step of undo, and one gesture to a plug-in's host.
import { create } from 'zustand';
import type { ParameterId, ParameterValue, ParameterValues } from '../../dsp/parameters/index.js';
import type { Slots, Sound } from '../../ipc/effect/state.js';
import { isSameSound, LISTENING_IDS, SOUND_IDS, soundOf, type Preset } from '../../ipc/preset.js';
import { bridge } from './bridge.js';
import { useStore } from './store.js';

/** What one step of undo brings back. Its sound has only the parameters of its edit, so it leaves a host's automation be. */
interface Step extends Slots {
  sound: Sound;
}

interface History extends Slots {
  past: Step[];
  future: Step[];
}

interface OpenEdit {
  /** An edit that changes nothing is no step of undo. */
  isRemembered: boolean;
  /** Only a burst has one. */
  endTimer?: ReturnType<typeof setTimeout>;
}

/** What a window's root is told of. */
interface EditWatcher {
  /** By a load, undo or A/B. It is `undefined` for a sound that is from no listed preset. */
  willChangePreset?: (preset: Preset | undefined) => void;
  began?: (id: ParameterId) => void;
  ended?: (id: ParameterId) => void;
}

const MAX_STEPS = 200;
/** Wheel clicks, key presses and MIDI messages that come closer together than this are one edit, a burst. */
const BURST_MS = 600;

export const useHistory = create<History>(() => ({ slot: 'A', other: null, past: [], future: [] }));

const openEdits = new Map<ParameterId, OpenEdit>();
let watcher: EditWatcher = {};

export const watchEdits = (next: EditWatcher): void => void (watcher = next);

const editListeners = new Set<(ids: ParameterId[]) => void>();

/** Tells of the parameters that the user sets, and not of a host's automation. Returns a function that stops it. */
export function onEdit(listener: (ids: ParameterId[]) => void): () => void {
  editListeners.add(listener);
  return () => void editListeners.delete(listener);
}

const announceEdit = (ids: ParameterId[]) => editListeners.forEach((listener) => listener(ids));

const idsOf = ({ parameters }: Sound) => Object.keys(parameters) as ParameterId[];

function currentStep(ids: readonly ParameterId[] = SOUND_IDS): Step {
  const { parameters, presetName } = useStore.getState();
  const { slot, other } = useHistory.getState();
  const sound = { parameters: Object.fromEntries(ids.map((id) => [id, parameters[id]])), presetName };
  return { sound, slot, other };
}

function remember(ids?: readonly ParameterId[]): void {
  useHistory.setState(({ past }) => ({ past: [...past.slice(1 - MAX_STEPS), currentStep(ids)], future: [] }));
}

/** For values that main already has. It is no edit. */
export function showParameters(changes: Partial<ParameterValues>): void {
  useStore.setState(({ parameters }) => ({ parameters: { ...parameters, ...changes } }));
}

function sendParameters(changes: Partial<ParameterValues>): void {
  showParameters(changes);
  void bridge.setParameters(changes);
}

export const isEditing = (id: ParameterId): boolean => openEdits.has(id);

export function beginEdit(id: ParameterId): void {
  endEdit(id);
  openEdits.set(id, { isRemembered: false });
  watcher.began?.(id);
}

/** It does nothing once the edit has ended. */
export function continueEdit(id: ParameterId, value: ParameterValue): void {
  const edit = openEdits.get(id);
  if (!edit || useStore.getState().parameters[id] === value) return;
  if (!edit.isRemembered && !LISTENING_IDS.includes(id)) remember([id]);
  edit.isRemembered = true;
  sendParameters({ [id]: value });
  announceEdit([id]);
}

export function endEdit(id: ParameterId): void {
  clearTimeout(openEdits.get(id)?.endTimer);
  if (openEdits.delete(id)) watcher.ended?.(id);
}

export const endAllEdits = (): void => [...openEdits.keys()].forEach(endEdit);

const isDragged = (id: ParameterId) => isEditing(id) && openEdits.get(id)?.endTimer === undefined;

/** A whole edit, such as a click or a typed value. During a drag it is a part of that. */
export function setParameter(id: ParameterId, value: ParameterValue): void {
  if (isDragged(id) || useStore.getState().parameters[id] === value) return continueEdit(id, value);
  beginEdit(id);
  continueEdit(id, value);
  endEdit(id);
}

/** A change with no clear beginning or end. Its edit ends when no more have come for a while. */
export function nudgeParameter(id: ParameterId, value: ParameterValue): void {
  if (isDragged(id)) return continueEdit(id, value);
  if (!isEditing(id)) beginEdit(id);
  const edit = openEdits.get(id)!;
  clearTimeout(edit.endTimer);
  edit.endTimer = setTimeout(() => endEdit(id), BURST_MS);
  continueEdit(id, value);
}

/** An edit for each value that differs. They change together, so that no mixture of the two sounds is heard. */
function apply(sound: Sound): void {
  const { parameters, presetName } = sound;
  const { presets, presetName: lastName } = useStore.getState();
  if (presetName !== lastName) watcher.willChangePreset?.(presets.find(({ name }) => name === presetName));
  for (const id of [...openEdits.keys()]) if (!isDragged(id)) endEdit(id);
  const changed = idsOf(sound).filter((id) => parameters[id] !== useStore.getState().parameters[id]);
  const begun = changed.filter((id) => !isDragged(id));
  begun.forEach(beginEdit);
  sendParameters(Object.fromEntries(changed.map((id) => [id, parameters[id]])));
  begun.forEach(endEdit);
  useStore.setState({ presetName });
  void bridge.setPresetName(presetName);
  announceEdit(idsOf(sound));
}

/** Several values as one step of undo. */
export function setTogether(changes: Partial<ParameterValues>): void {
  const { parameters, presetName } = useStore.getState();
  const sound = { parameters: changes, presetName };
  if (idsOf(sound).every((id) => changes[id] === parameters[id])) return;
  remember(idsOf(sound));
  apply(sound);
}

const isSame = (a: Sound, b: Sound) =>
  a.presetName === b.presetName && isSameSound(a.parameters, b.parameters);

/** Loading what is already there, as the second click of a double-click does, is no step of undo. */
export function loadPreset(preset: Preset): void {
  const sound = { parameters: soundOf(preset.parameters), presetName: preset.name };
  if (!isSame(sound, currentStep().sound)) remember();
  // `apply` tells of any other.
  if (preset.name === useStore.getState().presetName) watcher.willChangePreset?.(preset);
  apply(sound);
}

/** Gives a preset its new name in undo and A/B, or none if it was deleted. */
export function renameInHistory(from: string, to: string | null): void {
  const inSound = (sound: Sound) => (sound.presetName === from ? { ...sound, presetName: to } : sound);
  const inStep = ({ sound, slot, other }: Step) => ({
    sound: inSound(sound),
    slot,
    other: other && inSound(other),
  });
  useHistory.setState(({ other, past, future }) => ({
    other: other && inSound(other),
    past: past.map(inStep),
    future: future.map(inStep),
  }));
}

export function switchSlot(): void {
  const { sound, slot, other } = currentStep();
  remember();
  useHistory.setState({ slot: slot === 'A' ? 'B' : 'A', other: sound });
  apply(other ? { ...other, parameters: soundOf(other.parameters) } : sound);
}

export function copySlot(): void {
  const { sound, other } = currentStep();
  if (other && isSame(other, sound)) return;
  remember([]);
  useHistory.setState({ other: sound });
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const history = useHistory.getState();
  const step = history[from].at(-1);
  if (!step) return;
  useHistory.setState({
    slot: step.slot,
    other: step.other,
    [from]: history[from].slice(0, -1),
    [to]: [...history[to], currentStep(idsOf(step.sound))],
  });
  apply(step.sound);
}

export const undo = (): void => travel('past', 'future');
export const redo = (): void => travel('future', 'past');
