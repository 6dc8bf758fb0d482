import { spawnSync } from 'node:child_process';

/** Runs the built command line. With a `home`, it sees no presets but those put there. */
export function smolder(args, home = '/nonexistent') {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['dist/cli.js', ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, SMOLDER_HOME: home, DISPLAY: '', WAYLAND_DISPLAY: '' },
  });
  return { code: status, stdout, stderr };
}
