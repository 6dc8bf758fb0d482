// Edits go to the host as gestures, and its automation and its project come back.
import { shallow } from 'zustand/shallow';
import type { ParameterId } from '../../dsp/parameters/index.js';
import type { PageMemory } from '../../ipc/editor/state.js';
import { endAllEdits, isEditing, showParameters, useHistory, watchEdits } from '../store/edits.js';
import { useView } from '../store/view.js';
import { bridge, useEditorStore } from './store.js';

const gestureCounts = new Map<ParameterId, number>();
let kept: PageMemory | undefined;

function restore(memory: PageMemory): void {
  const { slot, other, tab, isScopeFilling } = memory;
  // Half of it must not be sent back as a change.
  kept = undefined;
  useHistory.setState({ slot, other, past: [], future: [] });
  useView.setState({ tab, isScopeFilling });
  kept = memory;
}

function keep(): void {
  const { slot, other } = useHistory.getState();
  const { tab, isScopeFilling } = useView.getState();
  if (!kept || tab === 'send') return;
  const memory = { slot, other, tab, isScopeFilling };
  if (!shallow(memory, kept)) void bridge.setMemory((kept = memory));
}

function beginGesture(id: ParameterId): void {
  gestureCounts.set(id, (gestureCounts.get(id) ?? 0) + 1);
  void bridge.beginEdit(id);
}

/** The host may have changed the value meanwhile. Its answer is out of date if another gesture has begun since. */
async function endGesture(id: ParameterId): Promise<void> {
  const count = gestureCounts.get(id);
  const value = await bridge.endEdit(id);
  if (count === gestureCounts.get(id) && value !== useEditorStore.getState().parameters[id])
    showParameters({ [id]: value });
}

export function followHost(): void {
  watchEdits({ began: beginGesture, ended: (id) => void endGesture(id) });
  bridge.on('cancel', endAllEdits);
  // A knob that the user holds stays with the user.
  bridge.on('parameters', (changes) =>
    showParameters(
      Object.fromEntries(Object.entries(changes).filter(([id]) => !isEditing(id as ParameterId))),
    ),
  );
  restore(useEditorStore.getState().memory);
  bridge.on('memory', restore);
  useHistory.subscribe(keep);
  useView.subscribe(keep);
}
