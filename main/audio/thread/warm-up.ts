import { noiseSource } from '../../../dsp/core/math.js';
import { Engine } from '../../../dsp/index.js';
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
/** Enough for a warm engine to meet the paths of another route. */
const SETTINGS_WHEN_WARM = 2;

let warm: Engine | undefined;

/** An engine that is ready for a stream on this route. The next call at the same rate is quick. */
export function warmEngine(route: Route): Engine {
  const isWarm = warm?.sampleRate === route.sampleRate;
  const engine = (warm = (isWarm && warm) || new Engine({ sampleRate: route.sampleRate }));
  const unlearnt = engine.saveLevel();
  warmUp(engine, route, isWarm ? SETTINGS_WHEN_WARM : SETTINGS);
  engine.restoreLevel(unlearnt);
  return engine;
}

/**
 * Runs the engine at many settings, so that every path has been compiled before it is heard. Cold code is ten
 * times slower, and goes cold again on a path, or another engine's kernels, that it meets for the first time.
 */
function warmUp(engine: Engine, route: Route, settings: number): void {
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

  for (let n = 0; n < settings; n++) {
    const anywhere = Object.fromEntries(
      PARAMETER_IDS.map((id) => [id, specOf(id).fromPosition(Math.abs(random()))]),
    ) as ParameterValues;
    controls.writeParameters(n % 3 === 0 ? DEFAULT_PARAMETERS : anywhere);
    controls.set(WORD.muted, n % 4 === 1);
    controls.set(WORD.playTestTone, n >= settings / 2);
    captured.set(captured.map(() => (n % 5 === 0 ? 0 : random())));
    for (let block = 0; block < BLOCKS_EACH && !processor.isStopping; block++)
      processor.process(captured, played);
  }
}
