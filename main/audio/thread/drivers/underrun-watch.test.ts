import { expect, it } from 'vitest';
import { UnderrunWatch } from './underrun-watch.js';

// Each write of 1000 frames is [its time in seconds, the room after it].
it.each([
  [
    'steady writes',
    [
      [1, 0],
      [2, 0],
      [3, 0],
      [4, 0],
    ],
    0,
  ],
  [
    'a stall that the buffer covers',
    [
      [1, 0],
      [3, 1000],
      [3.01, 0],
      [4, 0],
    ],
    0,
  ],
  [
    'a stall that empties it',
    [
      [1, 0],
      [6, 2000],
      [6.01, 1000],
      [6.02, 0],
      [7, 0],
    ],
    1,
  ],
  [
    'room that is announced late',
    [
      [1, 0],
      [6, 0],
      [6.01, 0],
      [6.02, 0],
      [7, 0],
    ],
    1,
  ],
  [
    'two such stalls',
    [
      [1, 0],
      [6, 2000],
      [7, 0],
      [12, 2000],
    ],
    2,
  ],
])('counts the underruns in %s', (_, writes, count) => {
  const watch = new UnderrunWatch(3000, 1000, 1000);
  expect(writes.filter(([seconds, room]) => watch.add(Float64Array.of(seconds), room))).toHaveLength(count);
});
