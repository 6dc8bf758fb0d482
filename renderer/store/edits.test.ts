import { beforeEach, expect, it, vi } from 'vitest';
import { DEFAULT_PARAMETERS } from '../../dsp/parameters/index.js';
import { playDemoOf } from '../app/store/preset-demo.js';
import { copySlot, loadPreset, redo, switchSlot, undo, useHistory, watchEdits } from './edits.js';
import { deletePreset, renamePreset, stepPreset } from './presets.js';
import { useStore } from './store.js';

const main = vi.hoisted(
  () =>
    (globalThis.smolder = {
      setParameters() {},
      setPresetName() {},
      setDemo: vi.fn(),
      renamePreset: async ({ to }) => to.trim(),
      deletePreset: async () => true,
    }),
);

const presets = [
  { name: 'Plain', category: 'Basics', parameters: {} },
  { name: 'Wah', category: 'Effects', demo: 'plucks', parameters: { wah: 100 } },
  { name: 'Later', category: 'Basics', parameters: { drive: 1 } },
  { name: 'Mine', parameters: { drive: 2 } },
];
const [plain, wah, , mine] = presets;
const nameAfter = (act) => (act(), useStore.getState().presetName);

beforeEach(() => {
  useStore.setState({ presets, presetName: 'Plain', parameters: DEFAULT_PARAMETERS, demo: 'keys' });
  useHistory.setState(useHistory.getInitialState());
  watchEdits({ willChangePreset: playDemoOf });
});

it('steps through the presets by category, as they are listed', () => {
  const walk = (direction) => presets.map(() => nameAfter(() => stepPreset(direction)));
  expect(walk(1)).toEqual(['Later', 'Wah', 'Mine', 'Plain']);
  expect(walk(-1)).toEqual(['Mine', 'Wah', 'Later', 'Plain']);
});

it.each([
  ['a preset', () => loadPreset(mine)],
  ['Copy', copySlot],
])('makes one step of a double-click on %s', (_, click) => {
  click();
  click();
  expect(useHistory.getState().past).toHaveLength(1);
});

it('follows a rename and a delete in undo, redo and A/B', async () => {
  loadPreset(mine);
  switchSlot();
  loadPreset(plain);
  await renamePreset('Mine', ' Ours ');
  expect([switchSlot, undo, undo, undo, undo, redo].map(nameAfter)).toEqual([
    'Ours',
    'Plain',
    'Ours',
    'Ours',
    'Plain',
    'Ours',
  ]);
  await deletePreset('Ours');
  expect(nameAfter(redo)).toBeNull();
});

it("plays a preset's demo only while that preset is heard, and then the user's again", () => {
  const demoAfter = (act) => (act(), main.setDemo.mock.lastCall[0]);
  switchSlot();
  expect([() => loadPreset(wah), undo, redo, switchSlot, switchSlot].map(demoAfter)).toEqual([
    'plucks',
    'keys',
    'plucks',
    'keys',
    'plucks',
  ]);
});
