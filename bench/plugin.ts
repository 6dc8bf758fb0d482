import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { demoBeat } from '../dsp/demo/beat.js';
import { MATCH_SECONDS } from '../dsp/portable/profile.js';
import { runCalf } from './peers/calf.js';
import { runLv2 } from './peers/lv2.js';
import { blocksOf, Engine, nsPerFrame, repeat } from './speed.js';
import { median, row, scratch, withSpread } from './support.js';

/** The built LV2 at its defaults, in turns with Calf in the same host and with the same module in V8, on one core. */
export function plugin(): void {
  execFileSync(process.execPath, ['--import=tsx', 'scripts/plugins/index.ts'], { stdio: 'pipe' });
  cpSync('release/plugins/Smolder.lv2', scratch('lv2/Smolder.lv2'), { recursive: true });
  const smolder = {
    uri: 'urn:smolder:saturator',
    folder: scratch('lv2'),
    failure: 'The LV2 could not be run.',
  };

  const music = demoBeat(48000);
  const blocks = blocksOf(music);
  const engine = new Engine({ sampleRate: 48000 });
  // Only the last pass is timed. By then auto gain has learnt, and holds.
  const passes = 1 + Math.ceil((2 * MATCH_SECONDS * 48000) / music[0].length);
  repeat(() => nsPerFrame(engine, blocks), passes);

  const taskset = (...args: string[]) =>
    execFileSync('taskset', ['-cp', ...args, `${process.pid}`]).toString();
  const cores = /: (\S+)/.exec(taskset())![1];
  taskset('0');
  const rounds = repeat(() => ({
    calf: runCalf(music, {}, passes).nsPerFrame[passes - 1],
    native: runLv2(smolder, music, {}, passes).nsPerFrame[passes - 1],
    v8: nsPerFrame(engine, blocks),
  }));
  taskset(cores);

  row('The LV2 at its defaults', `${withSpread(rounds.map(({ native }) => native))} ns a frame`);
  for (const [name, key, target] of [
    ['Calf Saturator', 'calf', 3],
    ['the same module in V8', 'v8', 1],
  ] as const) {
    const leads = rounds.map((round) => round[key] / round.native);
    row(
      `Beside ${name}, at ${withSpread(rounds.map((round) => round[key]))} ns`,
      `${withSpread(leads, 2)} times as fast`,
      { text: `at least ${target}×`, isMet: median(leads) >= target },
    );
  }
}
