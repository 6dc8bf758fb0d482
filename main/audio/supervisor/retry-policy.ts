import { DEFAULT_AUDIO_SETTINGS, type Fault } from '../../../ipc/audio.js';

const FIRST_BACK_OFF_MS = 100;
/** A crash after this much running time resets the count of crashes. */
const HEALTHY_MS = 5000;
const MAX_CRASHES = 6;
const POLL_MS = { lost: 200, missing: 500, 'no-device': 1500, busy: 1500, refused: 1000 };

export interface Decision {
  /** What the user is told. */
  fault: Fault;
  /** Without it there is no retry, and the user must change something. */
  retryInMs?: number;
}

/** Decides what follows each failure of one set of settings. */
export class RetryPolicy {
  private crashes = 0;
  private hasEverRun = false;
  private hasRetriedQuietly = false;
  private loss: Fault | undefined;

  /**
   * A busy sound server now and then fails one open, with an I/O error or with a stream that never gives a block. So the
   * first such failure is retried without a message.
   */
  shouldRetryQuietly({ kind }: Fault, ranMs: number): boolean {
    const neverStarted = kind === 'lost' && ranMs === 0 && !this.hasEverRun;
    if (this.hasRetriedQuietly || !(kind === 'refused' || neverStarted)) return false;
    return (this.hasRetriedQuietly = true);
  }

  /** `ranMs` is how long audio ran before this failure. */
  decide(fault: Fault, ranMs: number): Decision {
    this.hasEverRun ||= ranMs > 0;
    if (ranMs > 0) this.loss = fault.kind === 'lost' ? fault : undefined;
    if (ranMs >= HEALTHY_MS) this.crashes = 0;

    if (fault.kind === 'unavailable') return { fault };
    if (fault.kind === 'crashed') {
      if (++this.crashes < MAX_CRASHES)
        return { fault, retryInMs: FIRST_BACK_OFF_MS * 2 ** (this.crashes - 1) };
      const remedy = { label: 'Use the default settings', settings: DEFAULT_AUDIO_SETTINGS };
      return {
        fault: {
          kind: 'unavailable',
          message: 'The audio engine keeps failing with these settings, so it was not restarted.',
          remedy,
        },
      };
    }
    // Settings that have worked before are retried, since a device that is still starting up may refuse any settings.
    if (fault.kind === 'refused' && !this.hasEverRun) return { fault };
    return { fault: this.loss ?? fault, retryInMs: POLL_MS[fault.kind] };
  }
}
