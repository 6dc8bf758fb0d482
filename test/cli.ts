import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

/** Runs the built command line. With a `home`, it sees no presets but those put there. */
export function smolder(args, home = '/nonexistent') {
  const { status, stdout, stderr } = spawnSync(process.execPath, ['dist/cli.js', ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: { ...process.env, SMOLDER_HOME: home, DISPLAY: '', WAYLAND_DISPLAY: '' },
  });
  return { code: status, stdout, stderr };
}

/** Renders one WAV into another through standard input and output, and returns standard error. */
export function piped(input, flags, output) {
  const { stdout, stderr } = spawnSync(process.execPath, ['dist/cli.js', 'render', '-', '-', ...flags], {
    input: readFileSync(input),
    maxBuffer: 2 ** 28,
  });
  writeFileSync(output, stdout);
  return stderr.toString();
}
