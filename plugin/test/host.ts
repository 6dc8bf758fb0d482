// Drives a plug-in through the host in ./host.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PARAMETERS } from '../../dsp/index.js';
import { rigPart } from '../../rigs/parts.js';
import { HOST_COMMANDS } from '../../rigs/plugin-host.js';
import { join as joinSamples } from '../../test/signals.js';

export const FORMATS = ['clap', 'vst3', 'lv2'];
/** Those in which automation has frames, a value has a text, and a state is our own text. */
export const CLAP_AND_VST3 = ['clap', 'vst3'];
export const METERS = ['envelope', 'makeup', 'reduction', 'learning'];

/** A project's automation points into this list. New entries go last, and none ever moves. */
export const IDS =
  `detector attack release link detectorHighpass sensitivity inputGain drive bias warmth focus mix
  outputGain autoGain autoGainMode oversampling bypass listen envDrive envMix envGain wah wahLow wahHigh wahQ style
  split splitLow splitHigh lowDrive midDrive highDrive lowMix midMix highMix lowGain midGain highGain solo punch
  sustain limiter ceiling match externalKey envelope makeup reduction learning calibration keyGain tone lowCut highCut
  crossover stereo sideDrive sideMix`.split(/\s+/);

/** What comes before that list: VST3's latency and program, and LV2's other ports. */
const FIRST_IDS = { clap: 0, vst3: 2, lv2: 9 };
const FIRST_MONO_PORT = 4;
export const hostId = (format, id) => FIRST_IDS[format] + IDS.indexOf(id);
const PURPOSES = [undefined, 'preset', 'project'];
const POINT_KINDS = ['value', 'modulation', 'foreign'];

/** A value of the library as the plug-in takes it. */
export const plainValue = (id, value) => PARAMETERS[id]?.choices?.indexOf(value) ?? value;

const quoted = (text) => `"${text.replace(/["\\]/g, '\\$&')}"`;
const named =
  (...names) =>
  (row) =>
    Object.fromEntries(names.map((name, i) => [name, row[i]]));

/** Collects the host's commands. One that asks something takes a name, under which `runHost` returns the answer. */
class Script {
  steps = [];
  private firstId;

  constructor(
    private readonly folder,
    private readonly format,
  ) {
    this.firstId = FIRST_IDS[format];
  }

  do(line, name = undefined, read = (answer) => answer) {
    this.steps.push({ line, name, read });
    return this;
  }

  /** Channel counts. */
  layout({ inputs = 2, outputs = inputs, keys = inputs }, name = undefined) {
    if (this.format === 'lv2' && inputs === 1) this.firstId = FIRST_MONO_PORT;
    return this.do(`layout ${inputs} ${outputs} ${keys}`, name);
  }

  activate(rate = 48000, maxFrames = 4096, name = undefined) {
    return this.do(`activate ${rate} ${maxFrames}`, name);
  }

  /** The changes arrive with the next block. */
  automate(values) {
    for (const [id, value] of Object.entries(values))
      this.do(`edit ${this.idOf(id)} ${this.ported(id, plainValue(id, value))}`);
    return this;
  }

  set(values) {
    return this.automate(values).do('flush');
  }

  /** Points of `[frame, value]` in the next `play`. */
  curve(id, points, kind = 'value') {
    for (const [frame, value] of points)
      this.do(`point ${this.idOf(id)} ${frame} ${plainValue(id, value)} ${POINT_KINDS.indexOf(kind)}`);
    return this;
  }

  /** It takes and gives two planes. A mono port has the first. */
  play(planes, name = undefined, { key = undefined, blocks = [512, 512], inPlace = false } = {}) {
    const output = `output-${this.steps.length}`;
    const input = this.file('input', joinSamples(...planes));
    const keyFile = key ? this.file('key', joinSamples(...key)) : '-';
    return this.do(`play ${input} ${keyFile} ${output} ${blocks.join(' ')} ${Number(inPlace)}`, name, () => {
      const samples = new Float32Array(new Uint8Array(readFileSync(join(this.folder, output))).buffer);
      return [samples.subarray(0, samples.length / 2), samples.subarray(samples.length / 2)];
    });
  }

  save(name, { chunkBytes = 1 << 20, purpose = undefined } = {}) {
    const file = `saved-${this.steps.length}`;
    return this.do(`save ${file} ${chunkBytes} ${PURPOSES.indexOf(purpose)}`, name, () =>
      readFileSync(join(this.folder, file), 'utf8'),
    );
  }

  load(state, name = undefined, { chunkBytes = 1 << 20, purpose = undefined } = {}) {
    return this.do(`load ${this.file('state', state)} ${chunkBytes} ${PURPOSES.indexOf(purpose)}`, name);
  }

  identity(name) {
    return this.do('identity', name, Object.fromEntries);
  }

  parameters(name) {
    const fields = named('id', 'symbol', 'name', 'group', 'min', 'max', 'initial', 'quarter', 'flags');
    return this.do('parameters', name, (rows) => rows.map(fields));
  }

  presets(name) {
    return this.do('presets', name, Object.fromEntries);
  }

  preset(title, name = undefined) {
    return this.do(`preset ${quoted(title)}`, name);
  }

  text(id, value, name) {
    return this.do(`text ${this.idOf(id)} ${value}`, name);
  }

  parse(id, text, name) {
    return this.do(`parse ${this.idOf(id)} ${quoted(text)}`, name);
  }

  values(name) {
    return this.do('values', name, this.byId());
  }

  /** What the plug-in last told the host by itself. */
  sent(name) {
    return this.do('sent', name, this.byId());
  }

  latency(name) {
    return this.do('latency', name);
  }

  notices(name) {
    return this.do('notices', name, named('restarts', 'latencyChanges', 'rescans', 'misplaced'));
  }

  faults(name) {
    return this.do('faults', name, named('allocations', 'locks', 'floatModeChanges', 'signalHandlers'));
  }

  stress(name, { threads, instancesPerThread, blocks }) {
    const counts = named('played', 'audible', 'badValues', 'loaded', 'refused');
    return this.do(`stress ${threads} ${instancesPerThread} ${blocks}`, name, counts);
  }

  private idOf(id) {
    return id === 'program' ? 1 : this.firstId + IDS.indexOf(id);
  }

  /** LV2's bypass is a port that says "enabled". */
  private ported(id, value) {
    return id === 'bypass' && this.format === 'lv2' ? 1 - value : value;
  }

  private byId() {
    const { firstId } = this;
    const nameOf = (id) => IDS[id - firstId] ?? (id === 1 ? 'program' : 'latency');
    return (entries) =>
      Object.fromEntries(entries.map(([id, value]) => [nameOf(id), this.ported(nameOf(id), value)]));
  }

  private file(kind, content) {
    const name = `${kind}-${this.steps.length}`;
    writeFileSync(join(this.folder, name), content);
    return name;
  }
}

/** Runs the script that `write` makes, in a new process. It throws if the plug-in crashes or prints anything. */
export function runHost(format, write, { variant = 'linux', env = {} } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'smolder-host-'));
  try {
    const script = new Script(folder, format);
    write(script);
    const [program, ...args] = HOST_COMMANDS[variant](format);
    const input = script.steps.map(({ line }) => `${line}\n`).join('');
    const { error, status, signal, stdout, stderr } = spawnSync(program, args, {
      cwd: folder,
      env: { ...process.env, DISPLAY: '', WINEPREFIX: rigPart('wine-prefix'), ...env },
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
