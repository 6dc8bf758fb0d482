import type { Fault } from '../../../ipc/audio.js';

/** An error that carries a fault, with its kind and remedy, to be shown to the user. */
export class FaultError extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}
