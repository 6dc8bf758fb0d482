// What differs between PortAudio's host APIs. Drivers ask here, and do not guess.

export interface HostApiFacts {
  /** How `Pa_ReadStream` and `Pa_WriteStream` behave. */
  readonly blocking: {
    /** Whether the output must be filled with silence after a start. */
    readonly needsPriming: boolean;
    /** Whether only a restart puts the latency back after an xrun. */
    readonly restartsAfterXrun: boolean;
  };
}

const ALSA: HostApiFacts = { blocking: { needsPriming: true, restartsAfterXrun: true } };

const HOST_APIS: Readonly<Record<string, HostApiFacts>> = { ALSA };

export const factsOf = (hostApi: string): HostApiFacts => HOST_APIS[hostApi] ?? ALSA;
