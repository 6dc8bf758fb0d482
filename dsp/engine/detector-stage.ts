import { CHUNK_FRAMES, copyFrames, createPlanes, type Planes } from '../core/audio.js';
import type { Context } from '../core/context.js';
import type { Glide } from '../core/glide.js';
import { Detector } from '../envelope/detector.js';
import type { Track } from '../kernels/workspace.js';
import type { ParameterValues } from '../parameters/index.js';

/** The detector as a stage of the engine: its times glide, and its results land in the workspace. */
export class DetectorStage {
  readonly envelopes: readonly Track[];
  /** The key after its high-pass. */
  readonly key: readonly Track[];
  readonly attackMs: Glide;
  readonly releaseMs: Glide;
  readonly detector: Detector;
  private readonly envelopePlanes: Planes;
  private readonly sidechainChunk: Planes;

  constructor(context: Context) {
    this.detector = new Detector({ sampleRate: context.sampleRate, channels: context.keyChannels });
    this.envelopes = context.tracks(context.keyChannels);
    this.envelopePlanes = this.envelopes.map((track) => track.samples);
    this.sidechainChunk = createPlanes(context.keyChannels, CHUNK_FRAMES);
    this.key = context.delayLines(context.keyChannels);
    this.attackMs = context.glide((p) => p.attack, 'ratio');
    this.releaseMs = context.glide((p) => p.release, 'ratio');
  }

  configure(parameters: ParameterValues): void {
    this.detector.mode = parameters.detector;
    this.detector.link = parameters.link;
    this.detector.highpass = parameters.detectorHighpass;
  }

  reset(): void {
    // From the track, so that a time is the same number whether it was glided to or started at.
    this.detector.attack = this.attackMs.samples[0];
    this.detector.release = this.releaseMs.samples[0];
    this.detector.reset();
  }

  /** The key is the sidechain from `offset` on, or else the input. */
  process(input: Planes, sidechain: Planes | undefined, offset: number, frames: number): void {
    for (let c = 0; sidechain && c < sidechain.length; c++)
      copyFrames(sidechain[c], offset, this.sidechainChunk[c], 0, frames);
    const key = sidechain ? this.sidechainChunk : input;
    const attacks = this.attackMs.isMoving ? this.attackMs.samples : undefined;
    const releases = this.releaseMs.isMoving ? this.releaseMs.samples : undefined;
    this.detector.processChunk(key, this.envelopePlanes, 0, frames, attacks, releases);
    for (let c = 0; c < key.length; c++) this.key[c].samples.set(this.detector.heard[c]);
  }
}
