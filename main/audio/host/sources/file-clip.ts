import { createPlanes, finiteOrZero, slicePlanes, type Planes } from '../../../../dsp/core/audio.js';
import { Resampler } from '../../../../dsp/core/resampler.js';
import { FileError } from '../../../errors.js';
import { openIfPcm } from '../../../files/read/open.js';
import type { Clip } from './clip.js';

/** The first two channels of an uncompressed file, read from disk as they are needed. Mono goes to both sides. */
export function fileClip(path: string, sampleRate: number): Clip {
  const reader = openIfPcm(path);
  if (!reader) throw new FileError(path, 'the file has changed since it was opened');
  const { info } = reader;

  const readSource = (position: number, planes: Planes) => {
    for (const plane of planes) plane.fill(0);
    reader.readAt(Math.max(0, position), slicePlanes(planes.slice(0, info.channels), Math.max(0, -position)));
    if (info.channels === 1) planes[1].set(planes[0]);
    for (const plane of planes) for (let i = 0; i < plane.length; i++) plane[i] = finiteOrZero(plane[i]);
  };
  const resampler = info.sampleRate === sampleRate ? undefined : new Resampler(info.sampleRate, sampleRate);
  let window = createPlanes(2, 0);

  return {
    frames: Math.ceil((reader.frames * sampleRate) / info.sampleRate),
    read(position, planes) {
      if (!resampler) return readSource(position, planes);
      const span = resampler.sourceSpan(position, planes[0].length);
      if (window[0].length < span.frames) window = createPlanes(2, span.frames);
      readSource(span.start, window);
      resampler.render(window, position, planes);
    },
    close: () => reader.close(),
  };
}
