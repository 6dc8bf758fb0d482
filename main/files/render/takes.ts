// A render is made in takes: one that turns out too loud, too soft or clipped is made again with the gain put right.
import type { Planes } from '../../../dsp/core/audio.js';
import { dbToGain, gainToDb } from '../../../dsp/core/math.js';
import type { Engine, SavedLevel } from '../../../dsp/index.js';
import { MATCH_SECONDS } from '../../../dsp/portable/profile.js';
import { TruePeakMeter } from '../../../dsp/meters/true-peak.js';
import { summaryOf, type LevelSummary } from '../level-summary.js';
import { framesOf, ReadAhead, type Pass } from './blocks.js';
import { learnWhole, withTrims } from './level.js';
import { areTrimsSpent, comparisonFor, isCheckedByResult, measureMisses, missDb } from './loudness-check.js';
import { isMatched, processed, type Processing } from './process.js';

export const GUARD_CEILING_DB = -0.1;
/** For dither, and for meters whose filters differ from ours. */
const GUARD_MARGIN_DB = 0.02;
/** At 4×, a peak near 20 kHz can still fall half a decibel between the samples. */
const GUARD_OVERSAMPLING = 8;
/** A long source is not made again for a miss that is smaller than this. */
const TOLERANCE_LU = 0.15;

export interface TakeOptions extends Pick<
  Processing,
  'sampleRate' | 'sidechainChannels' | 'parameters' | 'isLoop'
> {
  channels: number;
  /** The speakers, for the loudness that is reported. */
  channelMask?: number;
  /** Whether to lower a result whose true peak is over `GUARD_CEILING_DB`. */
  guard?: boolean;
  /** Whether a fixed gain is learnt from the first sound alone, so that the source is read only once. */
  isStreamed?: boolean;
  /** How much of the source the present pass has read. */
  progress?: () => number;
  /** Called for each block of a short source, which is replayed from memory and so makes no progress in reading. */
  onReplay?: () => void;
}

export interface TakeSink {
  /** Whether a take can be thrown away. If not, the sink gets only the last. */
  canRestart: boolean;
  /** Starts a take in place of any before it, and returns the way to write. */
  start(): Promise<(planes: Planes) => void>;
}

export interface Levels {
  before: LevelSummary;
  after: LevelSummary;
  /** How much louder the result is, over the blocks that pass the gate in either. It is not finite for silence. */
  changeLu: number;
  /** How much of what tone and the cuts remove is not made up. */
  shortfallDb: number;
  /** The guard's gain. It is 0 unless the result was lowered. */
  guardDb: number;
}

type Reading = Pick<TakeOptions, 'parameters' | 'isLoop' | 'guard' | 'isStreamed'>;

/** A stream that is read again for a loop or the guard gets the gain that a file would. */
const usesWholeLevel = ({ parameters, isStreamed, isLoop, guard }: Reading): boolean =>
  isMatched(parameters) && parameters.autoGainMode === 'fixed' && (!isStreamed || isLoop || Boolean(guard));

/** Whether a source of over 3 s may be read more than once. */
export const isReadAgain = (options: Reading): boolean =>
  options.isLoop || Boolean(options.guard) || usesWholeLevel(options);

export async function renderTakes(source: Pass, options: TakeOptions, sink: TakeSink): Promise<Levels> {
  const blocks = new ReadAhead(source());
  try {
    const head = await blocks.peek(MATCH_SECONDS * options.sampleRate);
    const isShort =
      head.reduce((frames, block) => frames + framesOf(block), 0) < MATCH_SECONDS * options.sampleRate;
    // A short source is all in memory by now, and is too short to follow.
    const parameters = { ...options.parameters, autoGainMode: 'fixed' } as const;
    const replay = function* () {
      for (const block of head) {
        options.onReplay?.();
        yield block;
      }
    };
    if (isShort) return await settle(replay, { ...options, parameters, isStreamed: false }, sink, 0);
    let passes = 0;
    return await settle(() => (passes++ === 0 ? blocks : source()), options, sink, TOLERANCE_LU);
  } finally {
    await blocks.close();
  }
}

async function settle(
  pass: Pass,
  options: TakeOptions,
  sink: TakeSink,
  toleranceLu: number,
): Promise<Levels> {
  const { parameters, channels, guard } = options;
  let level = usesWholeLevel(options) ? await learnWhole(pass, options, options.progress) : undefined;
  let shortfallDb = 0;
  /** Returns whether the level had to change. */
  const correct = (learnt: SavedLevel, missesDb: number[]): boolean => {
    const areSpent = areTrimsSpent(options, learnt);
    const trimsDb = missesDb.map((db, c) => (areSpent[c] ? Math.min(0, db) : db));
    shortfallDb = Math.max(...missesDb.map((db, c) => db - trimsDb[c]));
    const isMiss = trimsDb.some((db) => Math.abs(db) > toleranceLu);
    if (isMiss) level = withTrims(learnt, trimsDb);
    return isMiss;
  };
  const isCheckedByTake = sink.canRestart && toleranceLu > 0 && isCheckedByResult(options);
  if (level && !isCheckedByTake) correct(level, await measureMisses(pass, { ...options, level }));

  const isWritten = sink.canRestart || !guard;
  const take = async (guardDb: number, writes = isWritten) =>
    play(pass, { ...options, level }, guardDb, writes ? await sink.start() : undefined);
  let result = await take(0);
  if (level && isCheckedByTake) {
    const db = missDb(parameters.inputGain + parameters.outputGain, result.changeLu);
    if (correct(level, new Array<number>(channels).fill(db))) result = await take(0);
  }
  const excessDb = result.truePeakDb - GUARD_CEILING_DB;
  if (excessDb > 0 || !isWritten) result = await take(excessDb > 0 ? -excessDb - GUARD_MARGIN_DB : 0, true);
  const { before, after, changeLu, guardDb } = result;
  return { before, after, changeLu, guardDb, shortfallDb: level ? shortfallDb : result.shortfallDb };
}

/** The true peak is measured only for the guard. */
async function play(
  pass: Pass,
  options: Processing & TakeOptions,
  guardDb: number,
  write?: (planes: Planes) => void,
): Promise<Levels & { truePeakDb: number }> {
  const truePeak =
    options.guard && guardDb === 0 ? new TruePeakMeter(options.channels, GUARD_OVERSAMPLING) : undefined;
  const gain = dbToGain(guardDb);
  const { parameters } = options;
  const comparison = comparisonFor(options, parameters.inputGain + parameters.outputGain + guardDb);
  const onSource = (source: Planes) => comparison.addSource(source);
  let engine!: Engine;
  for await (const planes of processed(pass, { ...options, onSource, onEngine: (made) => (engine = made) })) {
    if (guardDb < 0) for (const plane of planes) for (let i = 0; i < plane.length; i++) plane[i] *= gain;
    comparison.addResult(planes);
    truePeak?.process(planes);
    write?.(planes);
  }
  const truePeakDb = gainToDb(truePeak?.peakIfEnded ?? 0);
  const shortfallDb = isMatched(parameters) ? engine.snapshot().shortfallDb : 0;
  const [before, after] = comparison.meters.map(summaryOf);
  return { before, after, changeLu: comparison.changeLu, shortfallDb, guardDb, truePeakDb };
}
