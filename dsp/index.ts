// The library, smolder/dsp. What is exported here keeps working in every later release.
export type { Planes } from './core/audio.js';
export { Engine, type EngineOptions, type SideSignals } from './library/engine.js';
export { REPORT_LENGTH, snapshotFromReport, type EngineSnapshot } from './library/snapshot.js';
export { Detector, type DetectorOptions, type Link } from './library/detector.js';
export {
  EnvelopeFollower,
  type DetectorMode,
  type EnvelopeSnapshot,
  type FollowerOptions,
  type Time,
} from './library/follower.js';
export { levelFromReport, levelReportLength, type Learning, type SavedLevel } from './library/saved-level.js';
export { Calibrator } from './meters/calibrator.js';
export { Meter, type Measurement, type MeterOptions } from './meters/meter.js';
export {
  DEFAULT_PARAMETERS,
  PARAMETER_IDS,
  PARAMETERS,
  parseParameters,
  type ChoiceSpec,
  type NumberSpec,
  type ParameterId,
  type ParameterValues,
} from './parameters/index.js';
