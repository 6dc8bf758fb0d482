/** Within this much of a value, a controller takes it at once. It is about two of MIDI's steps. */
const NEAR = 0.016;

/** Soft takeover: a hardware knob does nothing until it reaches or passes the value on screen. */
export class Takeover {
  private lastPosition: number | undefined;
  /** Where this controller left the parameter. If it is elsewhere now, something else has moved it. */
  private leftAt: number | undefined;

  /** Both are positions from 0 to 1. */
  accepts(position: number, current: number): boolean {
    const last = this.lastPosition ?? position;
    this.lastPosition = position;
    return (
      current === this.leftAt ||
      Math.abs(position - current) <= NEAR ||
      (last - current) * (position - current) <= 0
    );
  }

  moved(current: number): void {
    this.leftAt = current;
  }
}
