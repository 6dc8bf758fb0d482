import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import type { Planes } from '../dsp/core/audio.js';
import { demoBeat } from '../dsp/demo/beat.js';
import { MATCH_SECONDS } from '../dsp/portable/profile.js';
import { runCalf } from './peers/calf.js';
import { lv2Folder, runLv2 } from './peers/lv2.js';
import { blocksOf, Engine, nsPerFrame, repeat } from './speed.js';
import { median, onOneCore, row, withSpread } from './support.js';

export const SMOLDER = 'urn:smolder:saturator';

/** Builds the LV2, and puts it where `runLv2` finds it. */
export function installLv2(): void {
  execFileSync(process.execPath, ['--import=tsx', 'scripts/plugins/index.ts'], { stdio: 'pipe' });
  cpSync('release/plugins/Smolder.lv2', `${lv2Folder()}/Smolder.lv2`, { recursive: true });
}

/** By the last of so many passes over the music, auto gain has learnt, and holds. */
export const passesToHold = (music: Planes, sampleRate = 48000): number =>
  1 + Math.ceil((2 * MATCH_SECONDS * sampleRate) / music[0].length);

/** The built LV2 at its defaults, in turns with Calf in the same host and with the same module in V8, on one core. */
export function plugin(): void {
  installLv2();
  const music = demoBeat(48000);
  const blocks = blocksOf(music);
  const engine = new Engine({ sampleRate: 48000 });
  const passes = passesToHold(music);
  repeat(() => nsPerFrame(engine, blocks), passes);

  const rounds = onOneCore(() =>
    repeat(() => ({
      calf: runCalf(music, {}, passes).nsPerFrame[passes - 1],
      native: runLv2([SMOLDER], music, { passes }).nsPerFrame[passes - 1],
      v8: nsPerFrame(engine, blocks),
    })),
  );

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
