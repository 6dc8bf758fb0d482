import { Track } from '../core/track';

/** A symmetric filter, as a weighted sum of delayed tracks. Places count frames from the start of an oversampler's memory. */
export abstract class Filter {
  /** `centre` is the place of the tap that is ½, or −1 for none. */
  constructor(
    readonly output: i32,
    protected readonly centre: i32,
  ) {}

  abstract process(memory: Track, frames: i32): void;
}
