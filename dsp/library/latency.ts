import { limiterLatencyAt } from '../dynamics/limiter.js';
import type { ParameterValues } from '../parameters/index.js';
import { latencyFramesAt } from '../oversampling/oversampler.js';

export const latencyFramesOf = ({ oversampling, limiter }: ParameterValues, sampleRate: number): number =>
  latencyFramesAt(oversampling) + (limiter === 'on' ? limiterLatencyAt(sampleRate) : 0);
