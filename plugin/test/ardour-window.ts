// Ardour with its window, on a display and in a home of its own. Lua sets it up and reads it, and xdotool is the user.
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { EditorDesktop } from '../../rigs/editor-desktop.js';
import { RATE } from '../../rigs/home.js';
import { SCREEN } from '../../rigs/window-manager.js';
import { ARDOUR, installForArdour } from './ardour-install.js';

/** Ardour's signals as bits, of which these are its timers. */
const TIMER_SIGNALS = '11'.padEnd(48, '0');

/** It has a star in front while there are changes to save. */
export const MAIN_TITLE = 'Song - Ardour';

const CONFIG = `<Ardour>
  <Config>
    <Option name="try-autostart-engine" value="1"/>
    <Option name="hide-dummy-backend" value="0"/>
    <Option name="discover-plugins-on-start" value="0"/>
  </Config>
  <Extra><AudioMIDISetup><EngineStates>
    <State backend="None (Dummy)" driver="Normal Speed" device="Silence" input-device="" output-device=""
      sample-rate="${RATE}" buffer-size="1024" n-periods="0" input-latency="0" output-latency="0" input-channels="0"
      output-channels="0" lm-input="" lm-output="" active="1" use-buffered-io="0" midi-option="No MIDI I/O" lru="1"><MIDIDevices/></State>
  </EngineStates></AudioMIDISetup></Extra>
</Ardour>`;

/** Resolves to the first result that is neither false nor missing nor an error. */
export async function until<T>(what: string, read: () => T | Promise<T>): Promise<NonNullable<T>> {
  let cause: unknown;
  for (const end = performance.now() + 30_000; performance.now() < end; await sleep(30)) {
    try {
      const result = await read();
      if (result) return result;
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`Waited in vain for ${what}`, { cause });
}

export class ArdourWindow extends EditorDesktop {
  process?: ChildProcess;
  /** A command to start Ardour with. */
  launcher = ['env'];
  private questions = 0;
  private printed = '';

  /** With the checkout's plug-ins and app. */
  async setUp(): Promise<void> {
    await this.setUpWithoutPlugins();
    this.env.LV2_PATH = this.path('.lv2');
    installForArdour(this.env);
    appendFileSync(this.path('smolder', 'app-command.txt'), '--remote-debugging-port=0\n');
  }

  async setUpWithoutPlugins(): Promise<void> {
    Object.assign(this.env, { LANG: 'C.UTF-8', XDG_CACHE_HOME: this.path('.cache') });
    const write = (name: string, text: string) => writeFileSync(this.path('.config', ARDOUR, name), text);
    mkdirSync(this.path('.config', ARDOUR), { recursive: true });
    const hook = readFileSync('plugin/test/ardour/remote.lua', 'utf8').replaceAll(
      'FOLDER',
      JSON.stringify(this.home),
    );
    write(ARDOUR.replace('ardour', '.a'), '');
    write('config', CONFIG);
    write('instant.xml', '<instant><no-memory-warning/></instant>');
    write(
      'ui_scripts',
      `<UIScripts><ActionHooks><LuaCallback lua="Lua 5.3" id="1" name="Remote" signals="${TIMER_SIGNALS}">${btoa(hook)}</LuaCallback></ActionHooks></UIScripts>`,
    );
    await this.windows.start();
  }

  /** Opens the project, which is made if it is not there. */
  async start(project: string): Promise<void> {
    const folder = this.path(project);
    rmSync(this.path('question.lua'), { force: true });
    if (!existsSync(folder)) await this.run(`${ARDOUR}-lua`, 'plugin/test/ardour/new-project.lua', folder);
    const args = ['--no-announcements', '--no-splash', `${folder}/Song.ardour`];
    this.process = spawn(this.launcher[0], [...this.launcher.slice(1), 'ardour', ...args], {
      env: this.env,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    for (const stream of [this.process.stdout, this.process.stderr])
      stream!.on('data', (text) => (this.printed += text));
    await this.lua(readFileSync('plugin/test/ardour/window.lua', 'utf8'));
    await until('the main window', async () => {
      await this.run('wmctrl', '-r', MAIN_TITLE, '-b', 'add,maximized_vert,maximized_horz');
      return (await this.run('wmctrl', '-lG')).includes(` ${SCREEN.width} `);
    });
  }

  /** Imports the file as the track "Drum bus", and puts Smolder on it. */
  async addTrack(format: string, file: string): Promise<void> {
    await this.lua(`addTrack("${format}", ${JSON.stringify(file)})`);
    await this.lua('showStrip()');
  }

  /** Runs on the window's thread, so an answer also shows that the window is not stuck. */
  async lua(script: string): Promise<string> {
    const number = ++this.questions;
    writeFileSync(this.path('question.new'), `-- ${number}\n${script}`);
    renameSync(this.path('question.new'), this.path('question.lua'));
    const answer = new RegExp(`^${number} (\\w+) (.*)\\nend$`, 's');
    const [, outcome, result] = await until('Ardour', () =>
      answer.exec(readFileSync(this.path('answer.txt'), 'utf8')),
    ).catch(() => {
      throw new Error(`Ardour does not answer. It printed:\n${this.printed}`);
    });
    if (outcome !== 'done') throw new Error(result);
    return result;
  }

  async quit(): Promise<void> {
    if (this.process?.kill('SIGKILL')) await once(this.process, 'exit');
  }

  override async dispose(): Promise<void> {
    await this.quit();
    await super.dispose();
  }
}
