import { useEffect, useState, type ReactElement } from 'react';
import { isSameName, MAX_NAME_LENGTH, type ListedPreset } from '../../ipc/preset.js';
import { Dialog } from '../controls/dialog.js';
import { IconButton } from '../controls/icon.js';
import { Select } from '../controls/select.js';
import { bridge } from '../store/bridge.js';
import { loadPreset } from '../store/edits.js';
import { deletePreset, renamePreset } from '../store/presets.js';
import { useStore } from '../store/store.js';
import { showDialog } from '../store/view.js';
import { DialogNotices } from './messages.js';
import { currentPreset } from './preset-bar.js';
import { categoriesOf, categoryOf, matches, OWN_CATEGORY } from './preset-search.js';

interface NameFormProps {
  verb: 'Save' | 'Rename';
  initial: string;
  onSubmit: (name: string) => Promise<unknown>;
  onDone: () => void;
}

/** Saving may replace a user preset, and says so first. Renaming may not. */
function NameForm({ verb, initial, onSubmit, onDone }: NameFormProps): ReactElement {
  const [name, setName] = useState(initial);
  const taken = useStore(({ presets }) => presets.find((preset) => isSameName(preset.name, name)));
  const isRefused =
    taken !== undefined && (taken.isFactory || (verb === 'Rename' && !isSameName(name, initial)));
  const isReplacing = taken !== undefined && verb === 'Save' && !isRefused;
  return (
    <form
      className="dialog-row"
      onSubmit={(event) => {
        event.preventDefault();
        void onSubmit(name).then((succeeded) => succeeded && onDone());
      }}
    >
      <input
        autoFocus
        data-first-focus
        aria-label="Preset name"
        placeholder="Name"
        maxLength={MAX_NAME_LENGTH}
        aria-invalid={isRefused}
        value={name}
        onChange={({ target }) => setName(target.value)}
      />
      {isRefused && <span role="alert">That name is taken.</span>}
      <button type="button" onClick={onDone}>
        Cancel
      </button>
      <button className="primary" disabled={isRefused || name.trim() === ''}>
        {isReplacing ? 'Replace' : verb}
      </button>
    </form>
  );
}

export function SaveDialog(): ReactElement {
  const preset = useStore(currentPreset);
  return (
    <Dialog title="Save preset">
      <DialogNotices />
      <NameForm
        verb="Save"
        initial={preset?.isFactory === false ? preset.name : ''}
        onSubmit={bridge.savePreset}
        onDone={() => showDialog(null)}
      />
    </Dialog>
  );
}

interface ListProps {
  title: string;
  presets: ListedPreset[];
  /** The preset that the tools act on in place of the loaded one. */
  selectedName: string | null;
  onSelect: (name: string | null) => void;
}

function PresetList({ title, presets, selectedName, onSelect }: ListProps): ReactElement {
  const presetName = useStore((state) => state.presetName);
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {presets.length === 0 && <p>None yet. Save a preset, or import one.</p>}
      <div className="preset-list">
        {presets.map((preset) => (
          <div key={preset.name} className="preset-row" data-selected={preset.name === selectedName}>
            <button
              aria-pressed={preset.name === presetName}
              data-first-focus={preset.name === presetName || undefined}
              data-hint={preset.description}
              onClick={() => {
                onSelect(null);
                loadPreset(preset);
              }}
              onContextMenu={() => onSelect(preset.name)}
              onDoubleClick={() => showDialog(null)}
            >
              <b className="ellipsis">{preset.name}</b>
              {preset.isFactory && <span className="ellipsis">{preset.description}</span>}
            </button>
            <IconButton
              icon="more"
              label={`Select ${preset.name}`}
              hint="Select it for Export, Rename or Delete, without loading it."
              pressed={preset.name === selectedName}
              onClick={() => onSelect(preset.name === selectedName ? null : preset.name)}
            />
          </div>
        ))}
      </div>
    </section>
  );
}

/** What can be done to the chosen preset. */
function PresetTools({ preset }: { preset: ListedPreset | undefined }): ReactElement {
  const [step, setStep] = useState<'rename' | 'delete' | null>(null);
  if (preset && step === 'rename') {
    return (
      <NameForm
        verb="Rename"
        initial={preset.name}
        onSubmit={(to) => renamePreset(preset.name, to)}
        onDone={() => setStep(null)}
      />
    );
  }
  if (preset && step === 'delete') {
    return (
      <div className="dialog-row" key="confirm">
        <span className="ellipsis spacer">Delete “{preset.name}” permanently?</span>
        <button autoFocus onClick={() => setStep(null)}>
          Keep
        </button>
        <button className="primary" onClick={() => void deletePreset(preset.name)}>
          Delete
        </button>
      </div>
    );
  }
  return (
    <div className="dialog-row">
      <button
        onClick={() => void bridge.importPreset({}).then((imported) => imported && loadPreset(imported))}
      >
        Import…
      </button>
      <div className="spacer" />
      <button disabled={!preset} onClick={() => preset && void bridge.exportPreset(preset.name)}>
        Export…
      </button>
      <button disabled={preset?.isFactory !== false} onClick={() => setStep('rename')}>
        Rename…
      </button>
      <button disabled={preset?.isFactory !== false} onClick={() => setStep('delete')}>
        Delete…
      </button>
    </div>
  );
}

export function PresetsDialog(): ReactElement {
  const presets = useStore((state) => state.presets);
  const loaded = useStore(currentPreset);
  const [selectedName, setSelectedName] = useState<string | null>(null);
  const preset = presets.find(({ name }) => name === selectedName) ?? loaded;
  const [search, setSearch] = useState('');
  const [category, setCategory] = useState<string | null>(null);
  const categories = categoriesOf(presets);
  const found = presets.filter((each) => matches(each, search));
  const groups = (category === null ? categories : [category])
    .map((title) => ({ title, presets: found.filter((each) => categoryOf(each) === title) }))
    .filter((group) => group.presets.length > 0 || (group.title === OWN_CATEGORY && search === ''));
  useEffect(() => void bridge.refreshPresets(), []);
  return (
    <Dialog title="Presets">
      <DialogNotices />
      <div className="dialog-row">
        <input
          aria-label="Search presets"
          placeholder="Search"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <Select<string | null>
          label="Category"
          options={[[null, 'All categories'], ...categories.map((name) => [name, name] as const)]}
          value={category}
          onChange={setCategory}
        />
      </div>
      <div className="preset-groups">
        {groups.length === 0 && <p role="status">No preset matches.</p>}
        {groups.map((group) => (
          <PresetList key={group.title} {...group} selectedName={selectedName} onSelect={setSelectedName} />
        ))}
      </div>
      <p className="preset-selected ellipsis">
        Selected: <b>{preset?.name ?? 'none'}</b>
      </p>
      <PresetTools key={preset?.name} preset={preset} />
    </Dialog>
  );
}
