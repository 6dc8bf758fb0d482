// Each input holds a constant level of its own, so a level on an output tells which inputs reach it.
import { DRIVERS, expect, test } from '../rig/fixtures.js';

const LIVE = ['live', '--block', '2048', '--bypass', 'on', '--detector', 'peak', '--link', 'max', '--json'];
const DEVICES = ['--input-device', 'Monitor of In', '--output-device', 'Out'];

const aux = (count) => Array.from({ length: count }, (_, i) => `aux${i}`);
const FRONT = ['front-left', 'front-right'];
const THREE_ONE = [...FRONT, 'front-center', 'lfe'];
const QUAD = [...FRONT, 'rear-left', 'rear-right'];
const TEN = [...QUAD, 'front-center', 'lfe', 'side-left', 'side-right', ...aux(2)];

/** The layout, its channels, the two inputs, the two outputs and the output for control voltage. */
const PRO_AUDIO = ['Pro Audio', aux(6), [3, 6], [1, 2], 4];
const SEPARATE = {
  pipewire: [
    PRO_AUDIO,
    ['large Pro Audio', aux(18), [2, 17], [9, 18], 11],
    ['3.1', THREE_ONE, [3, 4], [1, 3], 4],
  ],
  'pipewire-pulse': [
    PRO_AUDIO,
    ['large Pro Audio', aux(18), [1, 8], [2, 7], 8],
    ['7.1 and AUX', TEN, [3, 8], [1, 7], 6],
  ],
  pulseaudio: [
    ['quad', QUAD, [3, 4], [1, 2], 4],
    ['7.1 and AUX', TEN, [3, 10], [1, 9], 6],
  ],
};
const REFUSED = {
  pipewire: [...FRONT, ...aux(2)],
  'pipewire-pulse': THREE_ONE,
  pulseaudio: aux(6),
};

const levelOf = (channel) => channel / 32;

for (const [system, layouts] of Object.entries(SEPARATE)) {
  test.describe(system, () => {
    test.use({ system });

    for (const driver of Object.keys(DRIVERS))
      for (const [layout, positions, inputs, outputs, envelope] of layouts)
        test(`${driver}: each channel of a ${layout} card is separate, in and out`, async ({ rig, cli }) => {
          await rig.addSink('card-in', 'In', { positions });
          await rig.addSink('card-out', 'Out', { positions });
          const channels = positions.map((_, i) => i + 1);
          const recorded = rig.recordChannels('card-out', positions);
          const flags = `--driver ${driver} --input-channels ${inputs} --output-channels ${outputs} --envelope-channel ${envelope}`;
          await cli([...LIVE, ...DEVICES, ...flags.split(' ')]).running();
          rig.holdLevels('card-in', positions, channels.map(levelOf));

          const expected = channels.map((channel) => {
            if (channel === envelope) return expect.closeTo(levelOf(Math.max(...inputs)), 3);
            return outputs.includes(channel) ? levelOf(inputs[outputs.indexOf(channel)]) : 0;
          });
          await expect.poll(() => [...recorded().subarray(-channels.length)]).toEqual(expected);
          const samples = recorded();
          const sounding = channels.filter((channel) => {
            for (let i = channel - 1; i < samples.length; i += channels.length)
              if (samples[i] !== 0) return true;
            return false;
          });
          expect(sounding).toEqual(channels.filter((channel) => [...outputs, envelope].includes(channel)));
        });

    test('control voltage is refused where the server would mix it', async ({ rig, cli }) => {
      await rig.addSink('card-out', 'Out', { positions: REFUSED[system] });
      const { code, stderr } = await cli([...LIVE, '--output-device', 'Out', '--envelope-channel', '4']).done;
      expect(stderr).toContain('may mix channel 4 of "Out" into the speakers');
      expect(code).not.toBe(0);
    });
  });
}

test.describe('pipewire', () => {
  test.use({ system: 'pipewire' });

  test('an input and an output on different devices run from one clock', async ({ rig, cli }) => {
    await cli(LIVE).running();
    // The profiler picks one driver, and names the nodes that follow it. It writes files where it runs.
    const profile = () => rig.run('sh', '-c', 'cd; timeout -s INT 2 pw-profiler; true');
    await expect.poll(async () => (await profile()).match(/follower \d+ \("Smolder"\)/g)?.length).toBe(2);
  });
});
