import type { BrowserWindow } from 'electron';
import type { EffectHandlers } from '../../ipc/effect/contract.js';
import { isSameSound, soundOf, type Preset } from '../../ipc/preset.js';
import { writePreset } from '../state/preset-file.js';
import { fileStemOf, PresetLibrary } from '../state/preset-library.js';
import { askToOpen, askToSave, filter } from './dialogs.js';
import type { EffectStore } from './store.js';

const PRESET_FILES = filter('Smolder preset', 'json');

const isListed = (name: string | null, presets: Preset[]): boolean =>
  presets.some((preset) => preset.name === name);

/** A host's project may name a preset that this computer never had. `keepsUnknownName` leaves that name be. */
export function presetHandlers(
  window: BrowserWindow,
  store: EffectStore,
  keepsUnknownName: boolean,
): Pick<EffectHandlers, Extract<keyof EffectHandlers, `${string}Preset${string}`>> {
  const library = new PresetLibrary();
  const reported = new Set<string>();
  const keepsName = (name: string | null, presets: Preset[]) =>
    isListed(name, presets) || (keepsUnknownName && !isListed(name, store.state.presets));
  const refresh = (presetName = store.state.presetName): true => {
    const { presets, problems } = library.list();
    store.set({ presets, presetName: keepsName(presetName, presets) ? presetName : null });
    for (const problem of problems) if (!reported.has(problem)) store.notify('error', `${problem}.`);
    for (const problem of problems) reported.add(problem);
    return true;
  };
  refresh();

  return {
    setPresetName: (presetName) => store.set({ presetName }),
    refreshPresets: () => void refresh(),
    savePreset: async (name) =>
      refresh(await library.save({ name, parameters: soundOf(store.state.parameters) })),
    async renamePreset({ from, to }) {
      const name = await library.rename(from, to);
      refresh(store.state.presetName === from ? name : undefined);
      return name;
    },
    deletePreset(name) {
      library.delete(name);
      return refresh();
    },
    async importPreset({ path }) {
      const chosen = path ?? (await askToOpen(window, 'Import a preset', 'presets', PRESET_FILES));
      const preset = chosen === undefined ? undefined : await library.import(chosen);
      refresh();
      return preset;
    },
    async exportPreset(name) {
      const preset = library.find(name);
      if (!preset) throw new Error(`There is no preset named "${name}".`);
      const { parameters, presetName } = store.state;
      const isEdited = preset.name === presetName && !isSameSound(preset.parameters, parameters);
      const exported = isEdited ? { ...preset, parameters: soundOf(parameters) } : preset;
      const destination = await askToSave(
        window,
        'Export the preset',
        'presets',
        `${fileStemOf(name)}.json`,
        [PRESET_FILES],
      );
      if (!destination) return;
      await writePreset(destination.output, exported, destination.force);
      store.notify('info', `Exported ${destination.output}${isEdited ? ', with your edits' : ''}.`);
    },
  };
}
