import type { ParameterId } from './index.js';

/** The groups of a host's generic editor. Every parameter is in one. */
export const PARAMETER_GROUPS: Readonly<Record<string, readonly ParameterId[]>> = {
  Saturation: ['style', 'drive', 'bias', 'warmth', 'focus', 'mix', 'oversampling'],
  Tone: ['tone', 'lowCut', 'highCut'],
  Stereo: ['stereo', 'sideDrive', 'sideMix'],
  Levels: ['inputGain', 'calibration', 'outputGain', 'autoGain', 'autoGainMode', 'bypass', 'listen'],
  Detector: ['detector', 'attack', 'release', 'link', 'detectorHighpass', 'sensitivity', 'keyGain'],
  Modulation: ['envDrive', 'envMix', 'envGain', 'wah', 'wahLow', 'wahHigh', 'wahQ'],
  Bands: [
    'split',
    'splitLow',
    'splitHigh',
    'lowDrive',
    'midDrive',
    'highDrive',
    'lowMix',
    'midMix',
    'highMix',
    'lowGain',
    'midGain',
    'highGain',
    'solo',
    'crossover',
  ],
  Dynamics: ['punch', 'sustain', 'limiter', 'ceiling'],
};
