import { addPart, emptyLoop, normalize } from './sequencer.js';
import { hat, kick, snare } from './voices.js';

// Two loud bars, then two quiet ones that build back up.
const KICK = '9.....7.9..6.... 9.....7..8.8..6. 4.......4..3.... 4.....4..4.5..6.';
const SNARE = '....9..3.3..9... ....9..3....9.45 ....4.......4... ....4..2....5567';
const CLOSED_HAT = '8.6.8.648.6.8... 8.6.8.648...8.6. 5.3.5.3.5.3.5.33 5.3.5.3.5.4.6...';
const OPEN_HAT = '..............7. ..........7..... ................ ................';

/** The built-in drum loop: four bars of stereo at 100 beats a minute, peaking at −3 dBFS. */
export function demoBeat(sampleRate: number): Float32Array[] {
  const loop = emptyLoop(sampleRate, 4);
  const kickSound = kick(sampleRate);
  // Several takes of the noisy drums, since identical hits sound mechanical.
  const snares = [2, 3, 4].map((seed) => snare(sampleRate, seed));
  const hats = [5, 6, 7].map((seed) => hat(sampleRate, seed, 0.018));
  const openHat = hat(sampleRate, 8, 0.09);
  addPart(loop, KICK, () => kickSound, 1);
  addPart(loop, SNARE, (step) => snares[step % 3], 0.85, -0.06);
  addPart(loop, CLOSED_HAT, (step) => hats[step % 3], 0.3, 0.3);
  addPart(loop, OPEN_HAT, () => openHat, 0.3, 0.3);
  return normalize(loop, 0.708);
}
