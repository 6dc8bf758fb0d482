// Drives the CLAP through the host in ./host.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { PARAMETER_IDS, PARAMETERS } from '../../dsp/index.js';
import { rigPart } from '../../rigs/parts.js';
import { join as joinSamples } from '../../test/signals.js';

export const METERS = ['envelope', 'makeup', 'reduction', 'learning'];
export const IDS = [...PARAMETER_IDS, 'match', 'externalKey', ...METERS];

const built = (path) => resolve('.cache/plugin', path);
const COMMANDS = {
  linux: () => [built('host/linux/host'), resolve('release/plugins/Smolder.clap')],
  sanitized: () => [built('host/sanitized/host'), built('sanitized/Smolder.clap')],
  windows: () => [
    ...['env', `WINEPREFIX=${rigPart('wine-prefix')}`, 'WINEDEBUG=-all', 'DISPLAY=', 'wine'],
    built('host/windows/host.exe'),
    `Z:${resolve('release/plugins/windows/Smolder.clap')}`,
  ],
};

/** A value of the library as the plug-in takes it. */
export const plainValue = (id, value) => PARAMETERS[id]?.choices?.indexOf(value) ?? value;

const byId = (values) => Object.fromEntries(IDS.map((id, i) => [id, values[i]]));

/** Collects the host's commands. One that asks something takes a name, under which `runHost` returns the answer. */
class Script {
  steps = [];

  constructor(private readonly folder) {}

  do(line, name = undefined, read = (answer) => answer) {
    this.steps.push({ line, name, read });
    return this;
  }

  activate(rate = 48000, maxFrames = 4096) {
    return this.do(`activate ${rate} ${maxFrames}`);
  }

  /** The changes arrive with the next block. */
  automate(values) {
    for (const [id, value] of Object.entries(values))
      this.do(`set ${IDS.indexOf(id)} ${plainValue(id, value)}`);
    return this;
  }

  set(values) {
    return this.automate(values).do('flush');
  }

  play(planes, name = undefined, { key = undefined, blocks = [512, 512], inPlace = false } = {}) {
    const output = `output-${this.steps.length}`;
    const input = this.file('input', joinSamples(...planes));
    const keyFile = key ? this.file('key', joinSamples(...key)) : '-';
    return this.do(`play ${input} ${keyFile} ${output} ${blocks.join(' ')} ${Number(inPlace)}`, name, () => {
      const samples = new Float32Array(new Uint8Array(readFileSync(join(this.folder, output))).buffer);
      return [samples.subarray(0, samples.length / 2), samples.subarray(samples.length / 2)];
    });
  }

  save(name, chunkBytes = 1 << 20) {
    const file = `saved-${this.steps.length}`;
    return this.do(`save ${file} ${chunkBytes}`, name, () => readFileSync(join(this.folder, file), 'utf8'));
  }

  load(state, name = undefined, chunkBytes = 1 << 20) {
    return this.do(`load ${this.file('state', state)} ${chunkBytes}`, name);
  }

  values(name) {
    return this.do('values', name, byId);
  }

  /** What the plug-in last told the host through events. */
  sent(name) {
    return this.do('sent', name, byId);
  }

  latency(name) {
    return this.do('latency', name);
  }

  notices(name) {
    return this.do('notices', name, ([restarts, latencyChanges, rescans]) => ({
      restarts,
      latencyChanges,
      rescans,
    }));
  }

  faults(name) {
    return this.do('faults', name, ([allocations, locks, floatModeChanges, signalHandlers]) => ({
      allocations,
      locks,
      floatModeChanges,
      signalHandlers,
    }));
  }

  stress(name, { threads, instancesPerThread, blocks }) {
    return this.do(
      `stress ${threads} ${instancesPerThread} ${blocks}`,
      name,
      ([played, audible, nonFinite, loaded, refused]) => ({ played, audible, nonFinite, loaded, refused }),
    );
  }

  private file(kind, content) {
    const name = `${kind}-${this.steps.length}`;
    writeFileSync(join(this.folder, name), content);
    return name;
  }
}

/** Runs the script that `write` makes, in a new process. It throws if the plug-in crashes or prints anything. */
export function runHost(write, variant = 'linux') {
  const folder = mkdtempSync(join(tmpdir(), 'smolder-clap-'));
  try {
    const script = new Script(folder);
    write(script);
    const [program, ...args] = COMMANDS[variant]();
    const input = script.steps.map(({ line }) => `${line}\n`).join('');
    const { error, status, signal, stdout, stderr } = spawnSync(program, args, {
      cwd: folder,
      input,
      encoding: 'utf8',
      timeout: 110_000,
    });
    // Wine has remarks of its own.
    if (error || status !== 0 || (stderr && variant !== 'windows'))
      throw new Error(`The host ended with ${error?.message ?? signal ?? status}:\n${stderr}`);
    const lines = stdout.split(/\r?\n/).slice(0, -1);
    if (lines.length !== script.steps.length) throw new Error(`The plug-in printed something:\n${stdout}`);
    const answers = lines.map((line) => (line ? JSON.parse(line) : undefined));
    return Object.fromEntries(
      script.steps.flatMap(({ name, read }, i) => (name ? [[name, read(answers[i])]] : [])),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
