import { copyFrames, type Planes } from '../core/audio.js';
import type { Context } from '../stage/context.js';
import type { Glide } from '../stage/glide.js';
import { LinkedFollowers } from '../envelope/linked-followers.js';
import type { Track } from '../kernels/workspace.js';
import type { ParameterValues } from '../parameters/index.js';

/** The detector as a stage of the engine: its times glide, and its results land in the workspace. */
export class DetectorStage {
  /** One for each channel of the key. Linked channels may share a track. */
  envelopes: readonly Track[];
  /** The key after its high-pass. */
  readonly key: readonly Track[];
  readonly attackMs: Glide;
  readonly releaseMs: Glide;
  private readonly detector: LinkedFollowers;
  private readonly separate: readonly Track[];
  private readonly shared: readonly Track[];
  private readonly separatePlanes: Planes;
  private readonly keyPlanes: Planes;
  private readonly mean: Track;

  constructor(private readonly context: Context) {
    this.detector = new LinkedFollowers({ sampleRate: context.sampleRate, channels: context.keyChannels });
    this.envelopes = this.separate = context.tracks(context.keyChannels);
    this.shared = this.separate.map(() => this.separate[0]);
    this.separatePlanes = this.separate.map((track) => track.samples);
    this.key = context.delayLines(context.keyChannels);
    this.keyPlanes = this.key.map((track) => track.samples);
    this.mean = context.workspace.track();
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
  process(input: readonly Track[], sidechain: Planes | undefined, offset: number, frames: number): void {
    const { detector, key, mean } = this;
    const { kernels } = this.context;
    for (let c = 0; c < key.length; c++) {
      if (sidechain) copyFrames(sidechain[c], offset, key[c].samples, 0, frames);
      kernels.sanitize(key[c].address, sidechain ? key[c].address : input[c].address, frames);
    }

    const attacks = this.attackMs.isMoving ? this.attackMs.samples : undefined;
    const releases = this.releaseMs.isMoving ? this.releaseMs.samples : undefined;
    this.envelopes = detector.isPlainStereoMean ? this.shared : this.separate;
    if (detector.isPlainStereoMean) {
      kernels.mean(mean.address, key[0].address, key[1].address, frames);
      detector.followMean(mean.samples, this.shared[0].samples, frames, attacks, releases);
    } else {
      detector.process(this.keyPlanes, this.separatePlanes, 0, frames, attacks, releases);
      for (let c = 0; c < key.length; c++) key[c].samples.set(detector.heard[c]);
    }
  }
}
