// Both drivers pass the same tests.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { constant, join, largestStep, noise, peak, sine } from '../test/signals.js';
import { decode } from '../test/ffmpeg.js';
import { CLICK, mismatch, roundTripFrames } from '../rigs/compare.js';
import { DRIVERS, expect, PERIOD, test } from './rig/fixtures.js';
import { hostsOf, isAlive } from '../rigs/processes.js';

const STALLABLE = `--require "${resolve('e2e/rig/stall.cjs')}"`;

for (const [driver, label] of Object.entries(DRIVERS)) {
  const live = ['live', '--driver', driver, '--block', `${PERIOD}`, '--mix', '0', '--json'];

  test(`${driver}: an xrun is counted, and the latency is the same after it`, async ({ loop, cli }) => {
    loop.env.NODE_OPTIONS = STALLABLE;
    const run = cli(live);
    await run.running();
    const before = roundTripFrames(await loop.pass(CLICK), PERIOD);
    for (let stalls = 0; stalls < 3; stalls++) {
      writeFileSync(loop.path('stall'), '300');
      await sleep(1200);
    }
    expect(roundTripFrames(await loop.pass(CLICK), PERIOD)).toBe(before);
    const figures = await run.figures();
    expect(figures).toMatchObject({ xruns: 3, restarts: 0, estimatedLatencyFrames: before });
  });

  test(`${driver}: \`live\` comes back with its device, and takes its host along when it is killed`, async ({
    loop,
    cli,
  }) => {
    const run = cli(live);
    await run.running();
    await loop.unplug();
    await expect.poll(() => run.stderr).toContain('Waiting for it to come back');
    await loop.plugIn();
    await expect.poll(() => run.stderr.match(/Running/g).length).toBe(2);
    const input = [join(constant(0, 0.1), noise(0.4, 0.3), constant(0, 0.1))];
    expect(mismatch((await loop.pass(input)).returned[0], input[0])).toBeLessThan(1e-6);

    const hosts = hostsOf(run.child.pid);
    run.child.kill('SIGKILL');
    await expect.poll(() => hosts.filter(isAlive)).toEqual([]);
  });

  test(`${driver}: sound fades in and out`, async ({ loop, cli }) => {
    const tone = sine(100, 0.5, 1);
    await loop.playForever([tone, tone]);
    // Long enough for a busy machine to start the command.
    const recording = loop.recordToFile(12, [3]);
    await cli([...live, '--seconds', '0.5']).done;
    const [output] = decode(await recording).planes;
    expect(peak(output)).toBeCloseTo(0.5, 3);
    expect(largestStep(output)).toBeLessThan(1.5 * largestStep(tone));
  });

  test(`${driver}: the window measures the round trip through a cable, and offers a larger buffer when xruns repeat`, async ({
    loop,
    launch,
  }) => {
    loop.addDevice('cable', [3, 4]);
    const app = await launch();
    await app.electron.evaluate((_, options) => void (process.env.NODE_OPTIONS = options), STALLABLE);
    await app.setAudio({ Driver: label, 'Input device': 'cable', 'Output device': 'cable' });
    await app.pick('Input');
    await expect.poll(async () => (await app.stream())?.input?.name).toBe('cable');
    await expect(app.field('stream')).toContainText('estimated');
    await app.button('Audio…').click();

    // The cable is a monitor port, which takes one period. The effect takes 50 frames.
    const frames = (driver === 'direct' ? 3 : 4) * PERIOD + PERIOD + 50;
    // One press is enough, even with a dropout while it measures.
    await app.button('Measure').click();
    writeFileSync(loop.path('stall'), '250');
    await expect(app.field('stream')).toContainText(`${(frames / 48).toFixed(1)} ms measured`, {
      timeout: 10_000,
    });
    await app.button('Close').click();

    const offer = app.button(
      driver === 'direct' ? 'Use a buffer of 4 blocks' : `Use blocks of ${2 * PERIOD} frames`,
    );
    for (let stalls = 0; stalls < 3; stalls++) {
      writeFileSync(loop.path('stall'), '250');
      await app.page.waitForTimeout(900);
    }
    expect(await app.number('xruns')).toBeGreaterThanOrEqual(3);
    await app.inspect('xruns');
    await offer.click();
    await expect(offer).toBeHidden();
    await expect
      .poll(async () => (await app.stream())?.latencyFrames)
      .toBe(driver === 'direct' ? 4 * PERIOD : 4 * 2 * PERIOD);
  });
}
