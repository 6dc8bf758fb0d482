// A render never starts on a guess: a second engine learns the level first, and the real one restores it.
import type { Planes } from '../../../dsp/core/audio.js';
import { clamp, dbToGain } from '../../../dsp/core/math.js';
import type { Engine, EngineOptions, SavedLevel } from '../../../dsp/index.js';
import { GAINS, MATCH_SECONDS, MIN_POWER, pinkProfile, TRIM } from '../../../dsp/portable/profile.js';
import { Runner } from './aligned.js';
import { framesOf, silenceLike, type Block, type Blocks, type Pass, type ReadAhead } from './blocks.js';

/** A long source's profile is learnt from about this much of it, in excerpts that are spread over its length. */
const SAMPLED_SECONDS = 30;
const EXCERPT_SECONDS = 0.6;
/** Excerpts with less sound than this may have missed what matters in a sparse track. */
const MIN_SAMPLED_SOUND_SECONDS = 10;
/** Its multiples never fall into step with a beat. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
/** A stream that starts with less sound than this, such as a click, is looked at again. */
const MIN_STREAM_SOUND_SECONDS = 1;
const MAX_TRIM_DB = 24;

/** Learns the level of all that it is given. */
class Learner {
  private readonly runner: Runner;

  constructor(options: EngineOptions) {
    const parameters = { ...options.parameters, autoGainMode: 'fixed', solo: 'off', limiter: 'off' } as const;
    this.runner = new Runner({ ...options, parameters });
    this.runner.engine.matchLevel(Infinity);
  }

  async hear(blocks: Blocks): Promise<SavedLevel> {
    let last: Block | undefined;
    for await (const block of blocks) this.runner.run((last = block));
    // Silence makes it take in the last moments.
    const { engine } = this.runner;
    if (last) this.runner.run(silenceLike(last, Math.ceil(0.05 * engine.sampleRate) + engine.latencyFrames));
    const level = engine.saveLevel();
    for (const { offsetsDb } of level.channels) offsetsDb.fill(0);
    return level;
  }
}

/** For a source that is too soft to learn from, and so too soft for the curve to change. */
function softLevel({ version, channels }: SavedLevel, { parameters }: EngineOptions): SavedLevel {
  const profile = pinkProfile(-80 - (parameters?.calibration ?? 0));
  const channel = () => ({ profile: [...profile], offsetsDb: new Array<number>(GAINS).fill(0) });
  return { version, seconds: 1, channels: channels.map(channel) };
}

/** `progress` tells how much of the source the present pass has read. */
export async function learnWhole(
  pass: Pass,
  options: EngineOptions,
  progress = () => 1,
): Promise<SavedLevel> {
  let isComplete = true;
  async function* excerpts(): AsyncGenerator<Block> {
    let seconds = 0;
    for await (const block of pass()) {
      const share = seconds > 0 && progress() > 0 ? (SAMPLED_SECONDS * progress()) / seconds : 1;
      if ((Math.floor(seconds / EXCERPT_SECONDS) * GOLDEN_RATIO) % 1 < share) yield block;
      else isComplete = false;
      seconds += framesOf(block) / options.sampleRate;
    }
  }
  let level = await new Learner(options).hear(excerpts());
  if (!isComplete && level.seconds < MIN_SAMPLED_SOUND_SECONDS)
    level = await new Learner(options).hear(pass());
  return level.seconds > 0 ? level : softLevel(level, options);
}

/** The level with each channel's final sum so many decibels louder. */
export const withTrims = (level: SavedLevel, trimsDb: readonly number[]): SavedLevel => ({
  ...level,
  channels: level.channels.map(({ profile, offsetsDb }, c) => ({
    profile,
    offsetsDb: offsetsDb.with(TRIM, clamp(offsetsDb[TRIM] + trimsDb[c], -MAX_TRIM_DB, MAX_TRIM_DB)),
  })),
});

/** Whether any 10 ms would count as sound, at the calibrated level. */
function hasSound(planes: Planes, { sampleRate, parameters }: Engine): boolean {
  const minPower = MIN_POWER / dbToGain(parameters.calibration) ** 2;
  const frames = Math.round(sampleRate / 100);
  return planes.some((plane) => {
    for (let i = 0, energy = 0; i < plane.length; i++) {
      energy = (i % frames === 0 ? 0 : energy) + plane[i] ** 2;
      if (energy > minPower * frames) return true;
    }
    return false;
  });
}

/** Passes the blocks on. Before the first sound, `engine` gets the level of the 3 s that start there. */
export async function* learningAhead(
  engine: Engine,
  options: EngineOptions,
  blocks: ReadAhead,
): AsyncGenerator<Block> {
  const learner = new Learner(options);
  let level = await learner.hear([]);
  let framesLearnt = 0;
  engine.restoreLevel(softLevel(level, options));
  for await (const block of blocks) {
    if (level.seconds < MIN_STREAM_SOUND_SECONDS && framesLearnt <= 0 && hasSound(block.audio, engine)) {
      blocks.putBack(block);
      framesLearnt = MATCH_SECONDS * engine.sampleRate;
      level = await learner.hear(await blocks.peek(framesLearnt));
      if (level.seconds > 0) engine.restoreLevel(level);
    } else {
      framesLearnt -= framesOf(block);
      yield block;
    }
  }
}
