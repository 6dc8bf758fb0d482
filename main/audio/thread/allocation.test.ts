import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { bytesAllocated } from '../../../test/allocation.js';
import { scratchFolder } from '../../../test/scratch.js';

const path = scratchFolder();

const SETUP = `
  import { DEFAULT_PARAMETERS, Engine } from '../../../dsp';
  import { DEFAULT_AUDIO_SETTINGS } from '../../../ipc/audio';
  import { prepareDevice } from './open-device';
  import { ControlBlock } from '../shared/control-block';
  import { layOutRings } from '../shared/layout';
  import { BlockProcessor } from './block-processor';
  const { route, open } = prepareDevice({ ...DEFAULT_AUDIO_SETTINGS, hostApi: 'ALSA', blockFrames: 128, sampleRate: 48000 }, 'direct', true);
  const controls = new ControlBlock();
  controls.writeParameters(DEFAULT_PARAMETERS);
  const processor = new BlockProcessor(new Engine({ sampleRate: 48000 }),route, controls, layOutRings(48000, 128));`;

it("the direct driver's loop allocates nothing, from PortAudio's read to its write", () => {
  // ALSA's null device has no clock, so thousands of blocks pass at once.
  mkdirSync(path('home'));
  writeFileSync(path('home', '.asoundrc'), 'pcm.!default { type null }');
  for (const name of ['HOME', 'XDG_RUNTIME_DIR']) vi.stubEnv(name, path('home'));
  const loop = `(step) => open().run({ process: (a, b) => processor.process(a, b), countXrun() {}, get isStopping() { return step(); } })`;
  expect(bytesAllocated(SETUP, import.meta.dirname, loop)).toBeLessThan(2000);
});
