import { buildSync } from 'esbuild';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, it } from 'vitest';
import { DEFAULT_PARAMETERS, PARAMETER_IDS, PARAMETERS } from '../../../dsp/index.js';
import { BlockRing, layOutRing } from './block-ring.js';
import { ControlBlock } from './control-block.js';

function inWorker(contents, workerData) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    platform: 'node',
    write: false,
  });
  return new Worker(outputFiles[0].text, { eval: true, workerData });
}

it('carries every block whole and in order across threads', async () => {
  const layout = layOutRing({ slots: 64, headerLength: 1, planes: 3, frames: 7 });
  const worker = inWorker(
    `import { BlockRing } from './block-ring';
    const ring = new BlockRing(require('node:worker_threads').workerData);
    for (let n = 0; n < 20000; n++) {
      while (ring.isFull);
      ring.draft.header[0] = n;
      for (const plane of ring.draft.planes) plane.fill(n);
      ring.publish();
    }`,
    layout,
  );
  const ring = new BlockRing(layout);
  let wrong = 0;
  for (let n = 0; n < 20000; n++) {
    while (!ring.peek());
    const { header, planes } = ring.peek();
    if (header[0] !== n || planes.some((plane) => plane.some((x) => x !== n))) wrong++;
    ring.release();
  }
  await once(worker, 'exit');
  expect(wrong).toBe(0);
});

it('drops a block rather than wait or overwrite', () => {
  const ring = new BlockRing(layOutRing({ slots: 3, headerLength: 1, planes: 0, frames: 0 }));
  for (const n of [1, 2, 3, 4]) {
    ring.draft.header[0] = n;
    ring.publish();
  }
  const read = [];
  for (; ring.peek(); ring.release()) read.push(ring.peek().header[0]);
  expect(read).toEqual([1, 2]);
});

it('never hands over half of a parameter change', async () => {
  const block = new ControlBlock();
  const worker = inWorker(
    `import { ControlBlock } from './control-block';
    const { memory, defaults } = require('node:worker_threads').workerData;
    const block = new ControlBlock(memory);
    for (let n = 1; n <= 50000; n++) block.writeParameters({ ...defaults, attack: n, outputGain: n, focus: 'mid' });`,
    { memory: block.memory, defaults: DEFAULT_PARAMETERS },
  );
  const encoded = new Float64Array(PARAMETER_IDS.length);
  const seen = (id) => encoded[PARAMETER_IDS.indexOf(id)];
  let torn = 0;
  for (let isLast = false; !isLast;) {
    if (!block.readParameters(encoded)) continue;
    if (seen('attack') !== seen('outputGain')) torn++;
    isLast = seen('attack') === 50000;
  }
  await once(worker, 'exit');
  expect([torn, PARAMETERS.focus.choices[seen('focus')]]).toEqual([0, 'mid']);
});
