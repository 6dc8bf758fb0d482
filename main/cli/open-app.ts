import { Option, type Command } from 'commander';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { bundlePath } from '../bundles.js';
import { hasDisplay, packedApp, resolveElectron } from './electron/resolve.js';
import { explainSandboxAbort } from './electron/sandbox.js';
import { note, UsageError } from './terminal.js';

const KEPT_CHARACTERS = 16_384;
/** Electron's helpers share its standard error, and one that lingers would hold the pipe open. */
const STDERR_WAIT_MS = 1000;

interface Flags {
  editor?: true;
  ozonePlatform?: string;
}

export function addOpenApp(program: Command): void {
  program
    .argument('[FILE]', 'open the app, with this audio file if one is given')
    .option('--editor', "serve the plug-in's windows; the plug-in starts this itself")
    .addOption(new Option('--ozone-platform <name>').choices(['x11', 'wayland']).hideHelp())
    .allowExcessArguments()
    .action(async (file: string | undefined, { editor, ozonePlatform }: Flags) => {
      if (file !== undefined && !existsSync(file))
        throw new UsageError(`"${file}" is neither a command nor a file; see smolder --help`);
      if (program.args.length > 1) throw new UsageError('the app opens one file at a time');
      if (editor && file !== undefined) throw new UsageError('--editor opens no file');
      await openApp([
        ...displayArgs(ozonePlatform),
        ...(editor ? ['--editor'] : []),
        ...(file === undefined ? [] : [resolve(file)]),
      ]);
    });
}

/**
 * On Wayland a window cannot stay on top, place itself or learn that it is minimised, so XWayland is used where there
 * is one. Electron chooses before the app's code runs, so only its command line can say so.
 */
const displayArgs = (platform = process.env.DISPLAY ? 'x11' : 'wayland'): string[] =>
  process.platform === 'linux' ? [`--ozone-platform=${platform}`] : [];

async function openApp(appArgs: string[]): Promise<void> {
  if (!hasDisplay())
    throw new Error(
      'there is no display, so the window cannot open; `smolder --help` lists what works without one',
    );
  const { executable, args } = process.versions.electron
    ? packedApp()
    : resolveElectron(bundlePath('..'), note);
  if (args.includes('--no-sandbox'))
    note('Electron has no sandbox for root, so the window runs without one.');
  // Editors built on Electron set this in their terminals, and it would turn ours into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const app = spawn(executable, [...args, ...appArgs], {
    stdio: ['inherit', 'inherit', 'pipe'],
    env,
  });
  let printed = '';
  app.stderr.setEncoding('utf8').on('data', (text: string) => {
    process.stderr.write(text);
    printed = (printed + text).slice(-KEPT_CHARACTERS);
  });
  const drained = new Promise((done) => app.stderr.once('close', done));
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => app.kill(signal));
  const [code] = (await once(app, 'exit')) as [number | null];
  await Promise.race([drained, sleep(STDERR_WAIT_MS, undefined, { ref: false })]);
  app.stderr.destroy();
  if (code === 0) return;
  const explanation = explainSandboxAbort(printed, executable);
  if (explanation) throw new Error(explanation);
  process.exitCode = 1;
}
