import type { ReactElement } from 'react';
import { isSameSound, type ListedPreset } from '../../ipc/preset.js';
import type { EffectState } from '../../ipc/effect/state.js';
import { perform, withShortcut } from '../actions.js';
import { IconButton } from '../controls/icon.js';
import { Segmented } from '../controls/segmented.js';
import { useHistory } from '../store/edits.js';
import { useStore } from '../store/store.js';

const SLOTS = [
  ['A', 'A'],
  ['B', 'B'],
] as const;

export const currentPreset = ({ presets, presetName }: EffectState): ListedPreset | undefined =>
  presets.find(({ name }) => name === presetName);

function isEdited(state: EffectState): boolean {
  const preset = currentPreset(state);
  return preset !== undefined && !isSameSound(preset.parameters, state.parameters);
}

/** `unlistedName` is shown where the parameters came from none of the listed presets. */
export function PresetBar({ unlistedName }: { unlistedName?: string | null }): ReactElement {
  const preset = useStore(currentPreset);
  const edited = useStore(isEdited);
  const slot = useHistory((history) => history.slot);
  const canUndo = useHistory((history) => history.past.length > 0);
  const canRedo = useHistory((history) => history.future.length > 0);
  const otherSlot = slot === 'A' ? 'B' : 'A';
  const name = preset?.name ?? unlistedName ?? 'No preset';
  return (
    <>
      <div className="preset-picker">
        <IconButton
          icon="previous"
          label="Previous preset"
          hint={withShortcut('The previous preset.', 'previousPreset')}
          onClick={() => perform('previousPreset')}
        />
        <button
          className="preset-name"
          aria-label={`Presets: ${name}${edited ? ', edited' : ''}`}
          data-hint={withShortcut(preset?.description ?? 'Browse the presets.', 'browsePresets')}
          onClick={() => perform('browsePresets')}
        >
          <span className="ellipsis">{name}</span>
          {edited && <span className="edited" />}
        </button>
        <IconButton
          icon="next"
          label="Next preset"
          hint={withShortcut('The next preset.', 'nextPreset')}
          onClick={() => perform('nextPreset')}
        />
      </div>
      <button
        data-hint={withShortcut('Save the current settings as a preset.', 'savePreset')}
        onClick={() => perform('savePreset')}
      >
        Save
      </button>
      <div className="button-group">
        <Segmented
          label="A/B"
          hint={withShortcut('Switch between two sets of settings, to compare them.', 'switchSlot')}
          options={SLOTS}
          value={slot}
          onChange={() => perform('switchSlot')}
        />
        <IconButton
          icon="copy"
          label={`Copy ${slot} to ${otherSlot}`}
          hint={withShortcut(`Copy ${slot} to ${otherSlot}.`, 'copySlot')}
          onClick={() => perform('copySlot')}
        />
        <IconButton
          icon="undo"
          label="Undo"
          hint={withShortcut('Undo.', 'undo')}
          disabled={!canUndo}
          onClick={() => perform('undo')}
        />
        <IconButton
          icon="redo"
          label="Redo"
          hint={withShortcut('Redo.', 'redo')}
          disabled={!canRedo}
          onClick={() => perform('redo')}
        />
      </div>
    </>
  );
}
