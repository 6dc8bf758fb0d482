import type { ListedPreset } from '../../ipc/preset.js';

export const OWN_CATEGORY = 'Yours';

export const categoryOf = ({ category }: ListedPreset): string => category ?? OWN_CATEGORY;

export const categoriesOf = (presets: ListedPreset[]): string[] => [
  ...new Set([...presets.map(categoryOf), OWN_CATEGORY]),
];

/** As the browser lists them. */
export const inListOrder = (presets: ListedPreset[]): ListedPreset[] =>
  categoriesOf(presets).flatMap((category) => presets.filter((preset) => categoryOf(preset) === category));

const plain = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** Whether every word is in its name, description or category, whatever the case and accents. */
export function matches(preset: ListedPreset, search: string): boolean {
  const text = plain(`${preset.name} ${preset.description ?? ''} ${categoryOf(preset)}`);
  return plain(search)
    .split(/\s+/)
    .every((word) => text.includes(word));
}
