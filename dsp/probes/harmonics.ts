import { dbToGain, gainToDb } from '../core/math.js';
import { Engine } from '../library/engine.js';
import type { ParameterValues } from '../parameters/index.js';

export const TEST_TONE = { hz: 1000, levelDb: -12 };
export const HARMONICS = [2, 3, 4, 5, 6, 7];

const SAMPLE_RATE = 48000;
const BLOCK_SECONDS = 0.1;
/** For the DC blocker and the auto gain, on top of the attack. */
const SETTLING_SECONDS = 0.3;
/** None of these may hide the tone. Punch and sustain leave it alone, but at its onset they mislead the auto gain. */
const PLAIN_TONE = { bypass: 'off', listen: 'output', solo: 'off', punch: 0, sustain: 0 } as const;

/** Plays a test tone through an engine of its own, and reads the harmonics that come out. */
export class HarmonicsProbe {
  private readonly engine = new Engine({ sampleRate: SAMPLE_RATE, channels: 1 });

  /** H2 to H7, in decibels against the fundamental. */
  measure(parameters: Partial<ParameterValues>, levelDb = TEST_TONE.levelDb): number[] {
    const { engine } = this;
    engine.set({ ...parameters, ...PLAIN_TONE, autoGainMode: 'fixed' });
    engine.reset();
    // A steady tone needs no more than this, and the gain then holds still.
    engine.matchLevel(BLOCK_SECONDS);
    const radians = (2 * Math.PI * TEST_TONE.hz) / SAMPLE_RATE;
    const tone = new Float32Array(BLOCK_SECONDS * SAMPLE_RATE).map(
      (_, i) => dbToGain(levelDb) * Math.sin(radians * i),
    );
    const output = new Float32Array(tone.length);
    for (
      let seconds = 0;
      seconds < SETTLING_SECONDS + (6 * engine.parameters.attack) / 1000;
      seconds += BLOCK_SECONDS
    )
      engine.process([tone], [output]);

    const amplitudeOf = (harmonic: number) => {
      let [real, imaginary] = [0, 0];
      output.forEach((sample, i) => {
        real += sample * Math.cos(harmonic * radians * i);
        imaginary += sample * Math.sin(harmonic * radians * i);
      });
      return Math.hypot(real, imaginary);
    };
    const fundamental = amplitudeOf(1);
    return HARMONICS.map((harmonic) =>
      fundamental > 0 ? gainToDb(amplitudeOf(harmonic) / fundamental) : -Infinity,
    );
  }
}
