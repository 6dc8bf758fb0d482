// Runs a command that opens windows. On Linux it gets a virtual display, so that it never takes over the real one.
import { spawnSync } from 'node:child_process';

const virtualDisplay =
  process.platform === 'linux'
    ? ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 2560x1440x24']
    : [];
const [command, ...args] = [...virtualDisplay, ...process.argv.slice(2)];
const { status, error } = spawnSync(command, args, { stdio: 'inherit', shell: process.platform === 'win32' });
if (error)
  console.error(`${command} could not be run (${error.message}). \`npm test\` installs what is needed.`);
process.exitCode = status ?? 1;
