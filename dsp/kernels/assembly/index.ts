// The inner loops, in AssemblyScript. `Kernels` in ../kernels.ts describes each one.
//
// Arguments are addresses and counts only: a fraction would be boxed on its way in from JavaScript.
// Vector loops round the frame count up, and tracks have room for that. Nothing here allocates.
// The busiest loops are `do … while`: V8 moves a constant out of a loop only if the body is sure to run.
export { energiesAbove } from './band-energy';
export { shape, shapeSteady } from './curve';
export { splitPair } from './crossover';
export { easeReduction, excessOver, findTransients, holdLargest, raiseTo, shapeTransients } from './dynamics';
export { biquadPair, dcBlockPair, highpassPhases } from './filters';
export { kWeightedPower } from './k-weighting';
export { foldedFirs } from './fir';
export { fadeIn, glide } from './glide';
export { accumulate, addTo, crossfade, mean, mix, multiply, subtract } from './mix';
export { modulateBias, modulateDrive, modulateLevel, modulateMix } from './modulate';
export { shapeStyled, shapeTube } from './styles';
export { admit, amplify, dropSubaudible, keepHistory, raisePeak, sanitize } from './tracks';
export { wah } from './wah';
