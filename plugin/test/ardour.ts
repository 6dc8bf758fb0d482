// Ardour with no window, in a home of its own that has the built plug-ins installed.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect } from 'vitest';
import { drums } from '../../test/drums.js';
import { scratchFolder } from '../../test/scratch.js';
import { ARDOUR, installForArdour } from './ardour-install.js';

/** The start of a real kick, as long as one of the rig's blocks. The source can play it again and again. */
export const KICK = drums('bd_haus', 0.1)[0].subarray(0, 2048);

export function useArdour() {
  const home = scratchFolder();
  const env = { PATH: process.env.PATH, HOME: home(), LV2_PATH: home('.lv2'), LANG: 'C.UTF-8' };

  function run(program, args, options = {}) {
    const result = spawnSync(program, args, { env, encoding: 'utf8', timeout: 50_000, ...options });
    const { status, signal, error, stdout, stderr } = result;
    if (status !== 0)
      throw new Error(`${program} ended with ${error ?? signal ?? status}:\n${stdout}${stderr}`);
    return stdout;
  }

  beforeAll(() => {
    installForArdour(env);
    const scripts = home('.config', ARDOUR, 'scripts');
    mkdirSync(scripts, { recursive: true });
    for (const name of ['source.lua', 'probe.lua'])
      cpSync(`plugin/test/ardour/${name}`, `${scripts}/${name}`);
    const kick = readFileSync('plugin/test/ardour/kick.lua', 'utf8');
    writeFileSync(`${scripts}/kick.lua`, kick.replace('--[[ samples ]]', KICK.join(',')));
  });

  const folderOf = (format, project) => home(`${format}-${project}`);

  /** Runs Lua in a new Ardour, and returns the numbers that it reported, by name. */
  function inArdour(format, project, script): Record<string, number> {
    const rig = readFileSync('plugin/test/ardour/rig.lua', 'utf8');
    writeFileSync(home('script.lua'), `${rig}\n${script}\nclose_session()\nreport("finished", 1)`);
    const printed = run(`${ARDOUR}-lua`, [home('script.lua')], {
      env: { ...env, FORMAT: format, PROJECT: folderOf(format, project) },
    });
    expect(printed).toContain('report\tfinished');
    const reports = [...printed.matchAll(/^report\t(.*)\t(.*)/gm)].slice(0, -1);
    return Object.fromEntries(reports.map(([, name, value]) => [name, Number(value)]));
  }

  return { home, run, inArdour, folderOf };
}
