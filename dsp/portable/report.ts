/** The order of the numbers that the engine reports. Gains are factors, and times are milliseconds. */
export enum Report {
  attack,
  release,
  envelope,
  modulation,
  bias,
  drive,
  makeup,
  learning,
  limiter,
  trim,
  matchProgress,
  shortfall,
  length,
}
