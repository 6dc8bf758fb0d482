import type { Planes } from '../../../dsp/core/audio.js';
import { dbToGain } from '../../../dsp/core/math.js';
import { Engine, type EngineOptions, type ParameterValues } from '../../../dsp/index.js';
import { MATCH_SECONDS } from '../../../dsp/level/auto-gain.js';
import { aligned, Runner } from './aligned.js';
import { framesOf, ReadAhead, type Block, type Blocks, type Pass } from './blocks.js';
import { matchingAhead, matchWhole } from './level.js';
import { landing, silenceKeeper } from './rest.js';

export interface Processing extends EngineOptions {
  parameters: ParameterValues;
  /** Whether the source is heard as if it had been playing already, and went on. */
  isLoop: boolean;
  /** Sees the source once, as it is rendered. */
  onSource?: (planes: Planes) => void;
}

/** After this a loop has forgotten how it began: the auto gain has settled, and the detector has had eight time constants. */
const leadInSeconds = ({ release, attack }: ParameterValues): number =>
  7 + (8 * Math.max(release, attack)) / 1000;

const isMatched = ({ autoGain, bypass }: ParameterValues): boolean => autoGain === 'on' && bypass === 'off';

/** How often a source of over 3 s is read, at least. */
export const passesFor = ({ parameters, isLoop }: Pick<Processing, 'parameters' | 'isLoop'>): number =>
  1 + (isLoop ? 1 : 0) + (isMatched(parameters) && parameters.autoGainMode === 'fixed' ? 3 : 0);

/** The source through the engine, at its own length and in time with it. Each block is valid until the next. */
export async function* processed(source: Pass, options: Processing): AsyncGenerator<Planes> {
  const { sampleRate, isLoop } = options;
  let blocks = new ReadAhead(source());
  try {
    const head = await blocks.peek(MATCH_SECONDS * sampleRate);
    if (head.length === 0) return;
    // A short source is all in memory by now, and is too short to follow.
    const isShort = head.reduce((frames, block) => frames + framesOf(block), 0) < MATCH_SECONDS * sampleRate;
    const pass = isShort ? () => head : source;
    const parameters: ParameterValues = isShort
      ? { ...options.parameters, autoGainMode: 'fixed' }
      : options.parameters;
    const runner = new Runner(new Engine({ ...options, parameters }));
    const { engine } = runner;
    const isFixed = isMatched(parameters) && parameters.autoGainMode === 'fixed';

    if (isFixed) await matchWhole(engine, options, pass);
    for (let left = isLoop ? leadInSeconds(parameters) * sampleRate : 0; left > 0;)
      for await (const block of pass()) left -= runner.run(block)[0].length;
    if (passesFor({ parameters, isLoop }) > 1) {
      await blocks.close();
      blocks = new ReadAhead(pass());
    }

    let lastSamples: number[] = [];
    const watched = watch(
      isMatched(parameters) && !isFixed && !isLoop ? matchingAhead(engine, options, blocks) : blocks,
      ({ audio }) => {
        options.onSource?.(audio);
        lastSamples = audio.map((plane) => plane[plane.length - 1]);
      },
    );
    const touchUp = silenceKeeper(engine.channels, engine.latencyFrames);
    const outputs = aligned(runner, watched, { touchUp, sequel: isLoop ? () => head : undefined });
    const gain = Math.max(1, dbToGain(parameters.inputGain + parameters.outputGain));
    yield* isLoop ? outputs : landing(outputs, sampleRate, gain, () => lastSamples);
  } finally {
    await blocks.close();
  }
}

async function* watch(blocks: Blocks, see: (block: Block) => void): AsyncGenerator<Block> {
  for await (const block of blocks) {
    see(block);
    yield block;
  }
}
