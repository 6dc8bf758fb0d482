import { setTimeout as sleep } from 'node:timers/promises';
import { TWO_CARDS, TwoClocks } from '../../rigs/two-clocks.js';
import { between, db, join, sine } from '../../test/signals.js';
import { clicksIn, judgeTone } from '../../test/tone.js';
import { expect, test } from '../rig/fixtures.js';

for (const [driver, clocks] of [
  ['naudiodon', { ppm: 1000 }],
  ['direct', { ppm: -1000 }],
  ['naudiodon', { ppm: -400, inputRate: 44100, outputRate: 48000 }],
  ['direct', { ppm: 400, inputRate: 48000, outputRate: 44100 }],
]) {
  test(`${driver}: a tone crosses ${JSON.stringify(clocks)} with no click or wobble`, async ({ cli }) => {
    const { ppm, inputRate = 48000, outputRate = 48000 } = clocks;
    const cards = new TwoClocks({ ...clocks, periodFrames: 2048 });
    try {
      await cards.start();
      cards.sing(sine(1000, 0.5, 10, inputRate));
      const flags = ['live', '--bypass', 'on', '--json', '--block', '2048', '--driver', driver, ...TWO_CARDS];
      const live = cli(flags, undefined, cards.desktop.env);
      await live.running();
      const heard = [];
      cards.listen('phones', (left) => heard.push(left));
      await sleep(14_000);
      const samples = join(...heard);
      const figures = await live.figures();

      expect(figures).toMatchObject({ driver, sampleRate: outputRate, inputSampleRate: inputRate, xruns: 0 });
      expect(clicksIn(between(samples, 1, undefined, outputRate), 1000, outputRate)).toEqual([]);
      const tone = judgeTone(between(samples, 4, undefined, outputRate), 1000, outputRate);
      expect(tone.residualDb).toBeLessThan(-85);
      expect(Math.abs(db(tone.amplitude / 0.5))).toBeLessThan(0.1);
      // The tone's pitch proves that the clocks really differ.
      expect(Math.abs(1000 * (tone.hz - 1000) - ppm)).toBeLessThan(100);
      expect(Math.abs(figures.driftPpm - ppm)).toBeLessThan(100);
    } finally {
      await cards.dispose();
    }
  });
}
