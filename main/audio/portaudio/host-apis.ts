// What differs between host APIs, from PortAudio's sources. Drivers and routes ask here, and do not guess.

/** How `Pa_ReadStream` and `Pa_WriteStream` behave. */
export interface BlockingFacts {
  /** Whether the output starts empty, and must be filled with silence. Otherwise it starts full. */
  readonly needsPriming: boolean;
  /** Whether only a restart puts the latency back after an xrun. */
  readonly restartsAfterXrun: boolean;
  readonly reportsXruns: boolean;
  /** Whether an underrun goes unreported when the next write comes before the server's news of it. */
  readonly hidesUnderruns?: boolean;
  /** Whether one side can get ahead of the other with no xrun, which changes the round trip until it is put right. */
  readonly losesBalance: boolean;
  /** The only channel count that works, if there is one. */
  readonly onlyChannels?: number;
  readonly leastBufferMs?: number;
  /** Whether the buffer that is asked for becomes the device's own, so that input comes in bursts of that length. */
  readonly deliversWholeBuffer?: boolean;
  /** What the reported latency leaves out, or counts twice if it is negative. */
  readonly unreportedFrames?: (bufferFrames: number, periodFrames: number, sides: StreamSides) => number;
}

/** PortAudio's index of each device in a stream. */
type StreamSides = Readonly<Record<'input' | 'output', { readonly index: number } | null>>;

export interface HostApiFacts {
  /** With no choice made, the host API of the highest rank that has the devices is used. */
  readonly rank: number;
  /** Null where blocking calls do not work. */
  readonly blocking: BlockingFacts | null;
  readonly callbackReportsXruns: boolean;
  /**
   * Whether a full-duplex callback can repeat old output. The host hands over periods of any length, and after an input
   * underflow PortAudio's block adaptor fills each short one from the block before. It tells the callback nothing.
   */
  readonly duplexCallbackRepeats?: boolean;
  /**
   * What becomes of a rate that is not the device's own. `on-request` is converted only with a flag, which
   * naudiodon cannot pass. `hidden` is converted too, but the devices' own rates are not told.
   */
  readonly otherRates: 'refused' | 'converted' | 'on-request' | 'hidden';
  /** Whether a stream with fewer channels than the device is refused, or mixed. */
  readonly opensAllChannels?: boolean;
  /** Whether the system takes channels for speakers, and mixes them to fit those that it has. */
  readonly remixes?: boolean;
  /**
   * How the device's own period is learnt: from the `smallest-stream` that opens, as what a stream leaves out of
   * its `port-latency`, or from the `list` of devices. Without it, any block size is served.
   */
  readonly period?: 'smallest-stream' | 'port-latency' | 'list';
  /** The shortest block that runs clean, as a share of that period. The default is 1. */
  readonly leastBlockShare?: number;
  /** Whether both sides start as one, so that the output's buffer is the whole round trip and the input's stays empty. */
  readonly isOneBuffer?: boolean;
  /** How long an open stream takes to be linked. If it starts sooner, one side runs ahead and the round trip grows. */
  readonly linkingMs?: number;
  /** Whether every stream takes the next port numbers, until PortAudio is initialised again. */
  readonly numbersPorts?: boolean;
  /** Whether a client that is late loses a period with no xrun. */
  readonly skipsPeriods?: boolean;
  /** How far its timing and its buffers' fill wander, in blocks, while nothing is lost. */
  readonly jitterBlocks?: number;
  /** Whether PortAudio spins while it waits for sound. At real-time priority it would starve the threads that bring it. */
  readonly spins?: boolean;
}

const RINGS: BlockingFacts = {
  needsPriming: false,
  restartsAfterXrun: false,
  reportsXruns: true,
  losesBalance: true,
};
const ALSA_CALLS: BlockingFacts = {
  needsPriming: true,
  restartsAfterXrun: true,
  reportsXruns: true,
  losesBalance: false,
};

const ringOf = (frames: number): number => 2 ** Math.ceil(Math.log2(frames));

const ALSA: HostApiFacts = {
  rank: 3,
  blocking: ALSA_CALLS,
  callbackReportsXruns: true,
  otherRates: 'refused',
  period: 'smallest-stream',
  isOneBuffer: true,
};

/** Reached through ALSA's plug-ins, which start capture and playback apart. */
const SOUND_SERVER: HostApiFacts = {
  ...ALSA,
  rank: 4,
  blocking: { ...ALSA_CALLS, losesBalance: true },
  otherRates: 'converted',
  opensAllChannels: true,
  period: 'list',
  linkingMs: 200,
};

/** The cautious guess for a host API that is not known. */
const CALLBACKS_ONLY: HostApiFacts = {
  rank: 0,
  blocking: null,
  callbackReportsXruns: true,
  otherRates: 'refused',
};

const HOST_APIS: Readonly<Record<string, HostApiFacts>> = {
  PipeWire: { ...SOUND_SERVER, skipsPeriods: true },
  PulseAudio: {
    ...SOUND_SERVER,
    blocking: { ...ALSA_CALLS, losesBalance: true, hidesUnderruns: true },
    spins: true,
    duplexCallbackRepeats: true,
    jitterBlocks: 1,
  },
  ALSA,
  'JACK Audio Connection Kit': {
    rank: 2,
    blocking: {
      ...RINGS,
      reportsXruns: false,
      // Its queues take every frame to be two floats.
      onlyChannels: 2,
      unreportedFrames: (buffer, period) => ringOf(Math.max(buffer, 3 * period)),
    },
    callbackReportsXruns: true,
    otherRates: 'refused',
    period: 'port-latency',
    numbersPorts: true,
  },
  OSS: {
    ...CALLBACKS_ONLY,
    blocking: { ...ALSA_CALLS, restartsAfterXrun: false, reportsXruns: false },
    callbackReportsXruns: false,
  },
  'Core Audio': {
    rank: 4,
    blocking: {
      ...RINGS,
      // A read and a write each poll every 5 ms, and the ring is at least twice the buffer that is asked for.
      leastBufferMs: 6,
      deliversWholeBuffer: true,
      unreportedFrames(buffer, period, { input, output }) {
        // The device's buffer is ours in whole blocks. PortAudio takes the device's own latency off first, but does
        // not tell it, so it is taken to be under a block.
        const deviceBuffer = Math.ceil(buffer / period) * period;
        const ring = ringOf(3 * deviceBuffer);
        // The input's ring is reported in full, and stays empty. One more joins two devices, and is a quarter full.
        if (!input) return 0;
        return output && output.index !== input.index ? -1.75 * ring : -ring;
      },
    },
    callbackReportsXruns: true,
    otherRates: 'converted',
  },
  'Windows WASAPI': {
    rank: 4,
    blocking: { ...RINGS, needsPriming: true, reportsXruns: false },
    callbackReportsXruns: false,
    otherRates: 'on-request',
    opensAllChannels: true,
    period: 'list',
    // Its buffer is always over two periods long, and naudiodon's queue holds two blocks.
    leastBlockShare: 0.5,
  },
  // Its blocking calls lose most of the sound, and say nothing.
  MME: { ...CALLBACKS_ONLY, rank: 3, otherRates: 'hidden', remixes: true },
  // Its blocking calls return at once, with nothing done.
  'Windows DirectSound': { ...CALLBACKS_ONLY, rank: 2, otherRates: 'hidden', remixes: true },
  'Windows WDM-KS': { ...CALLBACKS_ONLY, rank: 1 },
};

export const factsOf = (hostApi: string): HostApiFacts =>
  Object.hasOwn(HOST_APIS, hostApi) ? HOST_APIS[hostApi] : CALLBACKS_ONLY;
