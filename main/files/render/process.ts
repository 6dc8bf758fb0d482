import type { Planes } from '../../../dsp/core/audio.js';
import type { Engine, EngineOptions, ParameterValues, SavedLevel } from '../../../dsp/index.js';
import { aligned, Runner } from './aligned.js';
import { ReadAhead, type Block, type Blocks, type Pass } from './blocks.js';
import { learningAhead } from './level.js';
import { endAtRest, silenceKeeper } from './rest.js';

export interface Processing extends EngineOptions {
  parameters: ParameterValues;
  /** Whether the source is heard as if it had been playing already, and went on. */
  isLoop: boolean;
  /** With none, auto gain learns from the source's first sound. */
  level?: SavedLevel;
  /** Sees the source once, as it is rendered. */
  onSource?: (planes: Planes) => void;
  /** Sees the engine before it starts. */
  onEngine?: (engine: Engine) => void;
}

/** Eight time constants. */
export const detectorSettlingSeconds = ({ release, attack }: ParameterValues): number =>
  (8 * Math.max(release, attack)) / 1000;

/** After this a loop has forgotten how it began: `follow` or the DC blocker has settled, and so has the detector. */
const leadInSeconds = (parameters: ParameterValues): number =>
  (parameters.autoGainMode === 'follow' ? 7 : 1) + detectorSettlingSeconds(parameters);

export const isMatched = ({ autoGain, bypass }: ParameterValues): boolean =>
  autoGain === 'on' && bypass === 'off';

/** The source through the engine, at its own length and in time with it. Each block is valid until the next. */
export function processed(source: Pass, options: Processing): AsyncGenerator<Planes> {
  return options.isLoop ? processedAsLoop(source, options) : processedOnce(source, options);
}

async function* processedAsLoop(source: Pass, options: Processing): AsyncGenerator<Planes> {
  const runner = runnerFor(options);
  for (
    let left = leadInSeconds(options.parameters) * options.sampleRate, before = Infinity;
    left > 0 && left < before;
  ) {
    before = left;
    for await (const block of source()) left -= runner.run(block)[0].length;
  }
  const blocks = new ReadAhead(source());
  try {
    const start = await blocks.peek(runner.engine.latencyFrames);
    const touchUp = silenceKeeper(runner.engine.channels, runner.engine.latencyFrames);
    yield* aligned(
      runner,
      watch(blocks, ({ audio }) => options.onSource?.(audio)),
      { touchUp, continuation: () => start },
    );
  } finally {
    await blocks.close();
  }
}

/** Bringing the end to rest can raise a sample, so the limiter runs after that, in an engine of its own. */
async function* processedOnce(source: Pass, options: Processing): AsyncGenerator<Planes> {
  const { sampleRate, channels, parameters, level } = options;
  const runner = runnerFor({ ...options, parameters: { ...parameters, limiter: 'off' } });
  const { engine } = runner;
  const blocks = new ReadAhead(source());
  try {
    let lastSamples: number[] = [];
    const watched = watch(
      isMatched(parameters) && !level ? learningAhead(engine, options, blocks) : blocks,
      ({ audio }) => {
        options.onSource?.(audio);
        lastSamples = audio.map((plane) => plane[plane.length - 1]);
      },
    );
    const touchUp = silenceKeeper(engine.channels, engine.latencyFrames);
    const outputs = endAtRest(
      aligned(runner, watched, { touchUp }),
      sampleRate,
      parameters,
      () => lastSamples,
    );
    if (parameters.limiter === 'off' || parameters.bypass === 'on') {
      yield* outputs;
      return;
    }

    const limiting = {
      mix: 0,
      autoGain: 'off',
      oversampling: 1,
      limiter: 'on',
      ceiling: parameters.ceiling,
    } as const;
    yield* aligned(new Runner({ sampleRate, channels, parameters: limiting }), asBlocks(outputs));
  } finally {
    await blocks.close();
  }
}

function runnerFor(options: Processing): Runner {
  const runner = new Runner(options);
  if (options.level) runner.engine.restoreLevel(options.level);
  options.onEngine?.(runner.engine);
  return runner;
}

async function* asBlocks(outputs: AsyncIterable<Planes>): AsyncGenerator<Block> {
  for await (const audio of outputs) yield { audio };
}

async function* watch(blocks: Blocks, see: (block: Block) => void): AsyncGenerator<Block> {
  for await (const block of blocks) {
    see(block);
    yield block;
  }
}
