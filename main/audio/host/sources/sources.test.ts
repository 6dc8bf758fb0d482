import { expect, it } from 'vitest';
import { createPlanes } from '../../../../dsp/core/audio.js';
import { encode } from '../../../../test/ffmpeg.js';
import { scratchFolder } from '../../../../test/scratch.js';
import {
  between,
  db,
  generate,
  join,
  largestDifference,
  largestStep,
  peak,
  sine,
} from '../../../../test/signals.js';
import { stamped } from '../../../files/file-stamp.js';
import { memoryClip } from './clip.js';
import { fileClip } from './file-clip.js';
import { Playhead } from './playhead.js';

const path = scratchFolder();

function play(playhead, blocks, frames = 250) {
  return join(
    ...Array.from({ length: blocks }, () => {
      const planes = createPlanes(2, frames);
      playhead.read(planes);
      return planes[1];
    }),
  );
}

function resampled(hz, from, to) {
  const clip = fileClip(stamped(encode(path('tone.wav'), [sine(hz, 0.5, 0.5, from)], from)), to);
  expect(clip.frames).toBe(to / 2);
  const output = play(new Playhead(clip, 0), Math.ceil(to / 500));
  clip.close();
  return between(output, 0.1, 0.4, to);
}

it.each([
  [1000, 44100, 48000],
  [19500, 44100, 48000],
  [19000, 96000, 44100],
  [3000, 8000, 48000],
  [5000, 384000, 48000],
])('a %d Hz tone from %d to %d Hz is the same tone, to within −90 dB', (hz, from, to) =>
  expect(
    db(largestDifference(resampled(hz, from, to), between(sine(hz, 0.5, 0.5, to), 0.1, 0.4, to)) / 0.5),
  ).toBeLessThan(-90),
);

it.each([22100, 30000, 47000])('%d Hz does not alias into 44.1 kHz', (hz) =>
  expect(db(peak(resampled(hz, 96000, 44100)) / 0.5)).toBeLessThan(-90),
);

it('loops to the sample', () => {
  const ramp = generate(1, (_, i) => i);
  expect([...play(new Playhead(memoryClip([ramp, ramp]), 2, { start: 1, end: 4 }), 2, 4)]).toEqual([
    2, 3, 1, 2, 3, 1, 2, 3,
  ]);
});

it('hides the seam of a loop that cuts a wave in half', () => {
  const tone = sine(100, 1, 1);
  const output = play(new Playhead(memoryClip([tone, tone]), 600, { start: 600, end: 1800 }), 20);
  expect(largestStep(output)).toBeLessThan(largestStep(tone) + 2 / 128);
  expect(output.subarray(1200, 2200)).toEqual(tone.subarray(600, 1600));
});

it('never reads a file that was written again by its old header', () => {
  const tone = sine(440, 0.1, 1);
  const clip = fileClip(stamped(encode(path('bounce.wav'), [tone], 48000, '-c:a pcm_s16le')), 48000);
  const playhead = new Playhead(clip, 0);
  play(playhead, 1);
  encode(path('bounce.wav'), [tone], 48000, '-c:a pcm_s24le');
  expect(() => {
    while (!playhead.hasEnded) expect(peak(play(playhead, 1))).toBeLessThan(0.101);
  }).toThrow('bounce.wav: the file changed');
  clip.close();
});
