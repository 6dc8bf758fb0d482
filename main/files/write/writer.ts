import type { Planes } from '../../../dsp/core/audio.js';
import type { Metadata } from '../metadata/model.js';
import type { AudioInfo } from '../read/reader.js';

export const SAMPLE_FORMATS = ['f32', 's24', 's16'] as const;
export type SampleFormat = (typeof SAMPLE_FORMATS)[number];

export const SAMPLE_BYTES: Readonly<Record<SampleFormat, number>> = { f32: 4, s24: 3, s16: 2 };

export interface OutputInfo extends Omit<AudioInfo, 'integerBits'> {
  format: SampleFormat;
  metadata?: Metadata;
  /** Asks for WAV's extensible format chunk even where the plain one would do. */
  isExtensible?: boolean;
}

/** The speaker layout, or 0 if none is known. */
export const channelMaskOf = ({ metadata, channelMask }: OutputInfo): number =>
  metadata?.channelMask ?? channelMask ?? 0;

export interface AudioWriter {
  /** The metadata that the format had no place for. They do not name the file. */
  readonly warnings?: readonly string[];
  write(planes: Planes): void;
  finish(): void;
}
