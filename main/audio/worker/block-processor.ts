import { createPlanes, type Planes } from '../../../dsp/core/audio.js';
import { DEFAULT_PARAMETERS, Engine, type SideSignals } from '../../../dsp/index.js';
import type { BlockHandler } from '../drivers/driver.js';
import type { Route } from '../route.js';
import { BlockRing } from '../shared/block-ring.js';
import { WORD, type ControlBlock } from '../shared/control-block.js';
import { FEED_HEADER, TAP_HEADER, TAP_PLANE, type Rings } from '../shared/layout.js';
import { DeviceOutput, readChannels } from './device-io.js';
import { FeedReader } from './feed-reader.js';

const BLOCKS_IN_FLIGHT = 3;

/** One turn of the audio thread: source, engine, device, and a copy for the meters. It never waits. */
export class BlockProcessor implements BlockHandler {
  private readonly engine: Engine;
  private readonly parameters = { ...DEFAULT_PARAMETERS };
  private readonly feed: FeedReader;
  private readonly deviceOutput: DeviceOutput | null;
  private readonly tap: BlockRing;
  /** In the order of `TAP_PLANE`. */
  private readonly planes: Planes;
  private readonly input: Planes;
  private readonly output: Planes;
  private readonly side: SideSignals;
  private xruns = 0;

  constructor(
    private readonly route: Route,
    private readonly controls: ControlBlock,
    rings: Rings,
  ) {
    const { sampleRate, blockFrames } = route;
    // The host may be in the middle of a write; a later block then picks the parameters up.
    const isWhole = controls.readParameters(this.parameters);
    this.engine = new Engine({ sampleRate, parameters: isWhole ? this.parameters : {} });
    this.feed = new FeedReader(new BlockRing(rings.feed), controls, sampleRate);
    this.deviceOutput = route.output && new DeviceOutput(route.output, sampleRate);
    this.tap = new BlockRing(rings.tap);
    this.planes = createPlanes(TAP_PLANE.length, blockFrames);
    const pair = (first: number) => this.planes.slice(first, first + 2);
    this.input = pair(TAP_PLANE.input);
    this.output = pair(TAP_PLANE.output);
    this.side = { key: pair(TAP_PLANE.key), envelope: pair(TAP_PLANE.envelope) };
  }

  process(captured: Float32Array, played: Float32Array): void {
    const { controls, engine, input, output, route } = this;
    const startMs = performance.now();
    if (controls.readParameters(this.parameters)) engine.set(this.parameters);

    if (route.input) readChannels(captured, route.input.openChannels, route.input.channels, input);
    else this.feed.read(input);
    engine.process(input, output, this.side);
    this.deviceOutput?.write(output, played, controls.get(WORD.muted) === 1);

    const { header, planes } = this.tap.draft;
    for (let p = 0; p < planes.length; p++) planes[p].set(this.planes[p]);
    engine.report(header);
    header[TAP_HEADER.xruns] = this.xruns;
    header[TAP_HEADER.cue] = this.feed.lastHeader[FEED_HEADER.cue];
    header[TAP_HEADER.seconds] = this.feed.lastHeader[FEED_HEADER.endSeconds];
    header[TAP_HEADER.busyMs] = performance.now() - startMs;
    this.tap.publish();
    this.xruns = 0;
  }

  /** Once the fade-out has had time to leave the device's buffers. */
  get isStopping(): boolean {
    return (
      this.controls.get(WORD.stop) === 1 && (this.deviceOutput?.silentBlocks ?? Infinity) > BLOCKS_IN_FLIGHT
    );
  }

  countXrun(): void {
    this.xruns++;
  }
}
