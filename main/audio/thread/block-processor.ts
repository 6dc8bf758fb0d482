import { createPlanes, type Planes } from '../../../dsp/core/audio.js';
import { Report } from '../../../dsp/portable/report.js';
import { LearningState } from '../../../dsp/portable/profile.js';
import { DEFAULTS } from '../../../dsp/generated/parameters.js';
import type { Engine, SideSignals } from '../../../dsp/index.js';
import type { BlockHandler } from './drivers/driver.js';
import type { Endpoint, Route } from '../devices/route.js';
import { BlockRing } from '../shared/block-ring.js';
import { WORD, type ControlBlock } from '../shared/control-block.js';
import { pairAt, TAP_PLANE } from '../../analysis/tap.js';
import { FEED_HEADER, TAP_HEADER, type Rings } from '../shared/layout.js';
import { DeviceOutput, readChannels, reportChannelPeaks } from './device-io.js';
import { FeedReader } from './feed-reader.js';
import { Pinger } from './pinger.js';
import { Stopwatch } from './stopwatch.js';
import { TestTone } from './test-tone.js';

const BLOCKS_IN_FLIGHT = 3;

/** One turn of the audio thread: source, engine, device, and a copy for the meters. It never waits. */
export class BlockProcessor implements BlockHandler {
  private readonly parameters = Float64Array.from(DEFAULTS);
  private readonly feed: FeedReader;
  private readonly deviceOutput: DeviceOutput | null;
  private readonly pinger: Pinger;
  private readonly testTone: TestTone | null;
  private readonly tap: BlockRing;
  private readonly levels: BlockRing;
  /** In the order of `TAP_PLANE`. */
  private readonly planes: Planes;
  private readonly input: Planes;
  private readonly output: Planes;
  private readonly sidechain: Planes;
  private readonly envelope: Planes;
  /** The input and then the sidechain, in the order of `FEED_PLANE`. */
  private readonly fed: Planes;
  private readonly side: SideSignals;
  private readonly stopwatch = new Stopwatch();
  private xruns = 0;
  private driftPpm = 0;
  private matches = 0;
  /** A level that was restored is known already. */
  private wasHeld = true;

  /** The engine may have been used: it is reset. */
  constructor(
    private readonly engine: Engine,
    private readonly route: Route,
    private readonly controls: ControlBlock,
    rings: Rings,
  ) {
    const { sampleRate, blockFrames } = route;
    // The host may be in the middle of a write; a later block then picks the parameters up.
    if (!controls.readParameters(this.parameters)) this.parameters.set(DEFAULTS);
    engine.setEncoded(this.parameters);
    engine.reset();
    this.feed = new FeedReader(new BlockRing(rings.feed), controls, sampleRate);
    this.deviceOutput = route.output && new DeviceOutput(route.output, sampleRate);
    this.pinger = new Pinger(controls, sampleRate);
    this.testTone = route.output && new TestTone(route.output, controls, sampleRate);
    this.tap = new BlockRing(rings.tap);
    this.levels = new BlockRing(rings.level);
    this.planes = createPlanes(TAP_PLANE.length, blockFrames);
    const pair = (left: number) => pairAt(this.planes, left);
    this.input = pair(TAP_PLANE.input);
    this.output = pair(TAP_PLANE.output);
    this.sidechain = createPlanes(2, blockFrames);
    this.fed = [...this.input, ...this.sidechain];
    this.envelope = pair(TAP_PLANE.envelope);
    this.side = { sidechain: undefined, key: pair(TAP_PLANE.key), envelope: this.envelope };
  }

  process(captured: Float32Array, played: Float32Array): void {
    const { controls, engine, input, output, route } = this;
    this.stopwatch.start();
    if (controls.readParameters(this.parameters)) engine.setEncoded(this.parameters);
    if (this.matches !== controls.get(WORD.match)) {
      this.matches = controls.get(WORD.match);
      engine.matchLevel();
    }

    const hasKey = route.input ? this.readDevice(captured, route.input) : this.readFeed();
    this.side.sidechain = hasKey ? this.sidechain : undefined;
    engine.process(input, output, this.side);
    const isPinging = this.pinger.replace(output);
    this.deviceOutput?.write(output, played, controls.get(WORD.muted) === 1 && !isPinging);
    this.deviceOutput?.writeEnvelope(this.envelope, played);
    this.testTone?.addTo(played);

    const { header, planes } = this.tap.draft;
    for (let p = 0; p < planes.length; p++) planes[p].set(this.planes[p]);
    engine.report(header);
    this.publishNewLevel(header[Report.learning] === Number(LearningState.held));
    if (route.input) reportChannelPeaks(captured, route.input, header);
    header[TAP_HEADER.xruns] = this.xruns;
    header[TAP_HEADER.driftPpm] = this.driftPpm;
    header[TAP_HEADER.ping] = this.pinger.position;
    header[TAP_HEADER.hasKey] = hasKey ? 1 : 0;
    header[TAP_HEADER.cue] = this.feed.lastHeader[FEED_HEADER.cue];
    header[TAP_HEADER.seconds] = this.feed.lastHeader[FEED_HEADER.endSeconds];
    header[TAP_HEADER.busyMs] = this.stopwatch.elapsedNs / 1e6;
    this.tap.publish();
    this.xruns = 0;
  }

  /** Once the fade-out has had time to leave the device's buffers. */
  get isStopping(): boolean {
    return (
      this.controls.get(WORD.stop) === 1 &&
      !this.testTone?.isPlaying &&
      (this.deviceOutput?.silentBlocks ?? Infinity) > BLOCKS_IN_FLIGHT
    );
  }

  countXrun(): void {
    this.xruns++;
  }

  setDriftPpm(ppm: number): void {
    this.driftPpm = ppm;
  }

  private publishNewLevel(isHeld: boolean): void {
    if (isHeld && !this.wasHeld) {
      this.engine.reportLevel(this.levels.draft.header);
      this.levels.publish();
    }
    this.wasHeld = isHeld;
  }

  /** Both of these return whether there is a sidechain. */
  private readDevice(captured: Float32Array, { openChannels, channels, keyChannels }: Endpoint): boolean {
    readChannels(captured, openChannels, channels, this.input);
    if (keyChannels) readChannels(captured, openChannels, keyChannels, this.sidechain);
    return keyChannels !== undefined;
  }

  private readFeed(): boolean {
    this.feed.read(this.fed);
    return this.feed.lastHeader[FEED_HEADER.hasKey] === 1;
  }
}
