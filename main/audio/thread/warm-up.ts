import { noiseSource } from '../../../dsp/core/math.js';
import type { Engine } from '../../../dsp/index.js';
import {
  DEFAULT_PARAMETERS,
  PARAMETER_IDS,
  specOf,
  type ParameterValues,
} from '../../../dsp/parameters/index.js';
import type { Route } from '../devices/route.js';
import { ControlBlock, WORD } from '../shared/control-block.js';
import { layOutRings } from '../shared/layout.js';
import { BlockProcessor } from './block-processor.js';

const BLOCK_FRAMES = 128;
const SETTINGS = 24;
const BLOCKS_EACH = 32;

/**
 * Runs the engine at many settings, so that every path has been compiled before it is heard. Cold code is ten
 * times slower, and goes cold again on a path, or another engine's kernels, that it meets for the first time.
 */
export function warmUp(engine: Engine, route: Route): void {
  const controls = new ControlBlock();
  const processor = new BlockProcessor(
    engine,
    { ...route, blockFrames: BLOCK_FRAMES },
    controls,
    layOutRings(BLOCK_FRAMES, BLOCK_FRAMES),
  );
  const random = noiseSource(1);
  const captured = new Float32Array(BLOCK_FRAMES * (route.input?.openChannels ?? 0));
  const played = new Float32Array(BLOCK_FRAMES * (route.output?.openChannels ?? 0));

  for (let n = 0; n < SETTINGS; n++) {
    const anywhere = Object.fromEntries(
      PARAMETER_IDS.map((id) => [id, specOf(id).fromPosition(Math.abs(random()))]),
    ) as ParameterValues;
    controls.writeParameters(n % 3 === 0 ? DEFAULT_PARAMETERS : anywhere);
    controls.set(WORD.muted, n % 4 === 1);
    controls.set(WORD.playTestTone, n >= SETTINGS / 2);
    captured.set(captured.map(() => (n % 5 === 0 ? 0 : random())));
    for (let block = 0; block < BLOCKS_EACH && !processor.isStopping; block++)
      processor.process(captured, played);
  }
}
