import { EventEmitter } from 'node:events';
import { LEARNING, type Learning } from '../../dsp/library/saved-level.js';
import { Report } from '../../dsp/portable/report.js';
import type { EffectFrame, Levels } from '../../ipc/frame.js';
import { Analyser, FRAME_MS } from '../analysis/analyser.js';
import type { AnalysisSettings, TapBlock } from '../analysis/tap.js';
import { LevelWatch } from './level-watch.js';
import type { Link } from './link/link.js';
import { BLOCK_FRAMES, type AudioBlock } from './link/messages.js';
import { restingBlock } from './resting-block.js';
import type { EditorStore } from './store.js';

/** A longer gap than any host leaves between two blocks. The host has then stopped. */
const STOPPED_MS = 400;

/** A step where sound was cut off or joined rings between the samples, and would be held as a peak that never was. */
const withSamplePeak = (levels: Levels): Levels => ({ ...levels, truePeak: Math.max(...levels.peak) });

/** Turns a plug-in's audio into frames. While none comes it analyses silence, so that the displays settle and follow the knobs. */
export class AudioFeed extends EventEmitter<{ frame: [EffectFrame] }> {
  private format = { sampleRate: 48000, channels: 2 };
  private analyser: Analyser | undefined;
  private lastBlockMs = -Infinity;
  private lastTickMs = performance.now();
  /** Of silence: the part of a block that is left from the last tick. */
  private owedFrames = 0;
  private learning: Learning = 'waiting';
  private matchProgress = 0;
  private hasKey = false;
  private learntDb: number | undefined;
  private levelWatch: LevelWatch | undefined;
  private meterResets = 0;
  private isResting = true;
  /** Whether the next frame has a change between the plug-in's audio and silence. */
  private hasSplice = false;
  private timer = setTimeout(() => this.tick(), FRAME_MS.drawn);

  constructor(
    private readonly link: Link,
    private readonly store: EditorStore,
  ) {
    super();
    link.on('audio', (block) => this.add(block));
    link.on('learnt', (levelDb) => {
      if (levelDb !== this.learntDb) this.levelWatch = undefined;
      this.learntDb = levelDb;
      // With no block yet, this is all that is known of auto gain's state.
      if (this.lastBlockMs === -Infinity) this.learning = 'held';
    });
    link.on('close', () => clearTimeout(this.timer));
  }

  match(): void {
    this.link.send('match');
    this.learning = 'waiting';
    this.matchProgress = 0;
  }

  resetMeters(): void {
    this.meterResets++;
  }

  private get settings(): AnalysisSettings {
    const { parameters, display, isVisible, calibrationRun } = this.store.state;
    return {
      parameters,
      calibrationRun,
      isWatched: isVisible,
      comparedMode: display.comparedMode,
      wantsDetail: this.store.state.wantsDetail,
      wantsSpectra: isVisible && display.sideView === 'spectrum',
      meterRun: String(this.meterResets),
    };
  }

  private analyse(block: TapBlock, isResting: boolean): void {
    this.hasSplice ||= isResting !== this.isResting || !this.analyser;
    this.isResting = isResting;
    this.analyser ??= new Analyser(this.format.sampleRate, this.format.channels === 1 ? 1 : 2);
    this.analyser.add(block, this.settings);
  }

  private add(block: AudioBlock): void {
    const { sampleRate, channels, report } = block;
    const learning = LEARNING[report[Report.learning]] as Learning | undefined;
    if (!learning) throw new RangeError('an audio block has no state of auto gain');
    if (sampleRate !== this.format.sampleRate || channels !== this.format.channels) this.analyser = undefined;
    this.format = { sampleRate, channels };
    this.learning = learning;
    this.matchProgress = report[Report.matchProgress];
    this.hasKey = block.hasKey;
    this.lastBlockMs = performance.now();
    this.analyse(block, false);
  }

  private addSilence(elapsedMs: number): void {
    const { parameters, hasExternalKey } = this.store.state;
    const block = restingBlock(parameters, this.learning, this.matchProgress, this.hasKey && hasExternalKey);
    this.owedFrames += (Math.min(elapsedMs, STOPPED_MS) * this.format.sampleRate) / 1000;
    for (; this.owedFrames >= BLOCK_FRAMES; this.owedFrames -= BLOCK_FRAMES) this.analyse(block, true);
  }

  private tick(): void {
    const nowMs = performance.now();
    const { isVisible } = this.store.state;
    if (isVisible && nowMs - this.lastBlockMs > STOPPED_MS) this.addSilence(nowMs - this.lastTickMs);
    this.lastTickMs = nowMs;
    const frame = this.analyser?.takeFrame(this.settings);
    this.timer = setTimeout(() => this.tick(), isVisible && !frame?.isStill ? FRAME_MS.drawn : FRAME_MS.idle);
    if (!frame) return;
    this.watchLevel(frame);
    const { input, output } = frame;
    this.emit(
      'frame',
      this.hasSplice ? { ...frame, input: withSamplePeak(input), output: withSamplePeak(output) } : frame,
    );
    this.hasSplice = false;
  }

  private watchLevel(frame: EffectFrame): void {
    const { autoGain, autoGainMode, calibration } = this.store.state.parameters;
    const isHeld = autoGain === 'on' && autoGainMode === 'fixed' && frame.snapshot.learning === 'held';
    this.levelWatch =
      isHeld && this.learntDb !== undefined ? (this.levelWatch ?? new LevelWatch(this.learntDb)) : undefined;
    this.levelWatch?.add(frame, calibration);
    const levelGapDb = this.levelWatch?.gapDb ?? null;
    if (levelGapDb !== this.store.state.levelGapDb) this.store.set({ levelGapDb });
  }
}
