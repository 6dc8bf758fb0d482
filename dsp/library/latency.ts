import type { ParameterValues } from '../parameters/index.js';
import { engineLatency } from '../portable/timing.js';

export const latencyFramesOf = (
  { oversampling, limiter, crossover }: ParameterValues,
  sampleRate: number,
): number => engineLatency(Math.log2(oversampling), limiter === 'on', crossover === 'linear', sampleRate);
