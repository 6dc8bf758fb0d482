import type { Planes } from '../../../dsp/core/audio.js';
import type { AudioInfo } from '../read/reader.js';

export const SAMPLE_FORMATS = ['f32', 's24', 's16'] as const;
export type SampleFormat = (typeof SAMPLE_FORMATS)[number];

export const SAMPLE_BYTES: Readonly<Record<SampleFormat, number>> = { f32: 4, s24: 3, s16: 2 };

export interface OutputInfo extends Omit<AudioInfo, 'integerBits'> {
  format: SampleFormat;
}

export interface AudioWriter {
  write(planes: Planes): void;
  finish(): void;
}
