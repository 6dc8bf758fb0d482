// A render never starts on a guess: a scout engine hears the audio first, and the real one takes over its gain.
import { dbToGain } from '../../../dsp/core/math.js';
import { Engine, type EngineOptions, type ParameterValues } from '../../../dsp/index.js';
import { MATCH_SECONDS, SILENT_POWER } from '../../../dsp/level/auto-gain.js';
import { LoudnessMeter } from '../../../dsp/meters/loudness.js';
import { peakOf } from '../../../dsp/meters/peak.js';
import { aligned, Runner } from './aligned.js';
import { framesOf, type Block, type Blocks, type Pass, type ReadAhead } from './blocks.js';

/** All that comes after the makeup, set so that the output is the matched wet signal. */
const WET: Partial<ParameterValues> = {
  mix: 100,
  envMix: 0,
  envGain: 0,
  outputGain: 0,
  listen: 'output',
  bypass: 'off',
  lowMix: 100,
  midMix: 100,
  highMix: 100,
  solo: 'off',
  limiter: 'off',
};

const runnerWith = (options: EngineOptions, changes: Partial<ParameterValues>): Runner =>
  new Runner(
    new Engine({ ...options, parameters: { ...options.parameters, autoGainMode: 'fixed', ...changes } }),
  );

async function scout(runner: Runner, blocks: Blocks): Promise<Engine> {
  runner.engine.reset();
  runner.engine.matchLevel(Infinity);
  for await (const block of blocks) runner.run(block);
  return runner.engine;
}

/** Gives `engine` one gain for the whole source. It takes three passes. */
export async function matchWhole(engine: Engine, options: EngineOptions, pass: Pass): Promise<void> {
  const learnt = await scout(runnerWith(options, {}), pass());

  // Equal power is not yet equal loudness: the gate drops other passages from the wet signal than from the dry one.
  const [wet, dry] = [runnerWith(options, WET), runnerWith(options, { ...WET, mix: 0 })];
  wet.engine.adoptLevel(learnt);
  const { channels, sampleRate, parameters } = engine;
  const width = channels === 2 && parameters.link !== 'off' ? 2 : 1;
  const [wetMeters, dryMeters] = [0, 1].map(() =>
    Array.from({ length: channels / width }, () => new LoudnessMeter(sampleRate, width)),
  );
  for (const [runner, meters] of [
    [wet, wetMeters],
    [dry, dryMeters],
  ] as const) {
    for await (const planes of aligned(runner, pass()))
      meters.forEach((meter, group) => meter.process(planes.slice(width * group, width * (group + 1))));
  }
  const trims = Array.from({ length: channels }, (_, c) => {
    const gapDb = dryMeters[Math.floor(c / width)].overallLufs - wetMeters[Math.floor(c / width)].overallLufs;
    return Number.isFinite(gapDb) ? dbToGain(gapDb) : 1;
  });
  engine.adoptLevel(learnt, trims);
}

const isSilent = ({ audio }: Block): boolean => audio.every((plane) => peakOf(plane) ** 2 < SILENT_POWER);

/** Passes the blocks on. Before the first sound, and after each silence that empties its window, `engine` hears what is to come. */
export async function* matchingAhead(
  engine: Engine,
  options: EngineOptions,
  blocks: ReadAhead,
): AsyncGenerator<Block> {
  const runner = runnerWith(options, {});
  const windowFrames = MATCH_SECONDS * engine.sampleRate;
  let silentFrames = Infinity;
  for await (const block of blocks) {
    // Most blocks show by one sample that they are not silent.
    const hasSound = block.audio[0][0] ** 2 >= SILENT_POWER || !isSilent(block);
    if (hasSound && silentFrames >= windowFrames) {
      blocks.putBack(block);
      engine.adoptLevel(await scout(runner, await blocks.peek(windowFrames)));
    } else {
      yield block;
    }
    silentFrames = hasSound ? 0 : silentFrames + framesOf(block);
  }
}
