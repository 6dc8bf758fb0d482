import { createPlanes, finiteOrZero, slicePlanes, type Planes } from '../../../../dsp/core/audio.js';
import { Resampler } from '../../../../dsp/core/resampler.js';
import { FileError } from '../../../errors.js';
import { checkUnchanged, type StampedFile } from '../../../files/file-stamp.js';
import { openIfPcm } from '../../../files/read/open.js';
import type { Clip } from './clip.js';

/** Each read from the disk is followed by a check of the file, so they are not made block by block. */
const READ_FRAMES = 4096;

/** The first two channels of an uncompressed file, read from disk as they are needed. Mono goes to both sides. */
export function fileClip(file: StampedFile, sampleRate: number): Clip {
  const reader = openIfPcm(file.path);
  if (!reader) throw new FileError(file.path, 'the file has changed since it was opened');
  const { info } = reader;

  const readDisk = (position: number, planes: Planes) => {
    for (const plane of planes) plane.fill(0);
    reader.readAt(Math.max(0, position), slicePlanes(planes.slice(0, info.channels), Math.max(0, -position)));
    // A file that was written again, read by its old header, can be full-scale noise.
    checkUnchanged(file);
    if (info.channels === 1) planes[1].set(planes[0]);
    for (const plane of planes) for (let i = 0; i < plane.length; i++) plane[i] = finiteOrZero(plane[i]);
  };
  let held = createPlanes(2, READ_FRAMES);
  let heldStart = Infinity;
  const readSource = (position: number, planes: Planes) => {
    const frames = planes[0].length;
    if (position < heldStart || position + frames > heldStart + held[0].length) {
      if (held[0].length < frames) held = createPlanes(2, frames);
      heldStart = Infinity;
      readDisk(position, held);
      heldStart = position;
    }
    const start = position - heldStart;
    planes.forEach((plane, c) => plane.set(held[c].subarray(start, start + frames)));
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
