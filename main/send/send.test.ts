import { execFileSync } from 'node:child_process';
import {
  closeSync,
  constants,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { setImmediate as turn } from 'node:timers/promises';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { controlChange, DEFAULT_SEND } from '../../ipc/send.js';
import { smolder } from '../../test/cli.js';
import { scratchFolder } from '../../test/scratch.js';
import { EnvelopeRows } from '../audio/host/envelope-rows.js';
import { TAP_PLANE } from '../analysis/tap.js';
import { CsvStream } from './csv.js';
import { findMidiPort } from './midi-ports.js';
import { MidiSender } from './midi.js';
import { parseOscAddress } from './osc.js';
import { Pacer } from './pacer.js';

const path = scratchFolder();
afterEach(() => vi.useRealTimers());

/** Makes a named pipe, and holds its reading end. */
function pipeAt(file) {
  execFileSync('mkfifo', [file]);
  const fd = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  let all = Buffer.alloc(0);
  return {
    /** All that has come so far. */
    read() {
      const bytes = Buffer.alloc(2 ** 20);
      try {
        all = Buffer.concat([all, bytes.subarray(0, readSync(fd, bytes))]);
      } catch (error) {
        if (error.code !== 'EAGAIN') throw error;
      }
      return all;
    },
    remove: () => (closeSync(fd), rmSync(file)),
  };
}

it('cuts 100 rows a second at an uneven rate, and keeps a peak of one frame', () => {
  const rows = new EnvelopeRows(22050);
  const planes = Array.from({ length: TAP_PLANE.length }, () => new Float32Array(147));
  for (let block = 0; block < 300; block++) {
    planes[TAP_PLANE.envelope + 1][0] = block === 151 ? 0.5 : 0;
    rows.add({ planes });
  }
  expect(rows.take()).toEqual(Array.from({ length: 200 }, (_, row) => (row === 100 ? 0.5 : 0)));
});

describe('the pacer', () => {
  function paced() {
    vi.useFakeTimers();
    const sent = [];
    return { sent, pacer: new Pacer((value) => sent.push({ value, ms: performance.now() })) };
  }

  it('spreads bursts evenly, and falls to 0 when they stop', () => {
    const { sent, pacer } = paced();
    for (let burst = 0; burst < 30; burst++) {
      pacer.add(Array.from({ length: 9 }, (_, i) => 9 * burst + i));
      vi.advanceTimersByTime(90);
    }
    vi.advanceTimersByTime(1000);
    // The second burst just misses its beat. One value is held, and that delay then covers all the others.
    expect(sent.slice(0, 271).map(({ value }) => value)).toEqual(
      [8, ...Array(270).keys()].sort((a, b) => a - b),
    );
    expect(new Set(sent.slice(1).map(({ ms }, i) => ms - sent[i].ms))).toEqual(new Set([10]));
    expect(sent.at(-1).value).toBe(0);
  });

  it('sheds the delay that a stall leaves', () => {
    const { sent, pacer } = paced();
    pacer.add(Array(500).fill(0));
    for (let n = 1; n <= 210; n++) {
      pacer.add([n]);
      vi.advanceTimersByTime(10);
    }
    expect(sent.at(-1).value).toBe(210);
  });
});

describe('OSC', () => {
  it.each([
    '',
    '9000',
    '127.0.0.1',
    '127.0.0.1:0',
    '127.0.0.1:65536',
    '127.0.0.256:1',
    'a b:1',
    '::1:1',
    '[x]:1',
  ])('names the malformed address "%s"', (text) =>
    expect(() => parseOscAddress(text)).toThrow(`"${text}" is not an OSC address`),
  );

  it('reads names and IPv6', () => {
    expect(parseOscAddress('localhost:1')).toMatchObject({ host: 'localhost', port: 1 });
    expect(parseOscAddress(' [::1]:9000')).toMatchObject({ host: '::1', port: 9000 });
  });
});

describe('CSV', () => {
  it('replaces a file only when forced', async () => {
    const file = path('kept.csv');
    writeFileSync(file, 'mine');
    expect(() => new CsvStream(file, { force: false }, {})).toThrow('kept.csv: the file exists');
    const csv = new CsvStream(file, { force: true }, {});
    csv.add([0.25, 1]);
    await csv.close();
    expect(readFileSync(file, 'utf8')).toBe('seconds,envelope\n0.00,0.250000\n0.01,1.000000\n');
  });

  it('gives a slow reader fewer rows, all whole, and the next reader a header', async () => {
    const pipe = pipeAt(path('slow'));
    const failed = vi.fn();
    const csv = new CsvStream(path('slow'), { force: false }, { failed });
    for (let burst = 0; burst < 200; burst++) {
      csv.add(Array(500).fill(0.5));
      await turn();
    }
    await expect.poll(() => (csv.add([1]), pipe.read().toString())).toMatch(/,1\.000000\n$/);
    const rows = pipe.read().toString().trim().split('\n').slice(1);
    expect(rows.length).toBeLessThan(100_000);
    expect(rows.filter((row) => !/^\d+\.\d\d,(0\.5|1\.0)00000$/.test(row))).toEqual([]);

    pipe.remove();
    const next = pipeAt(path('slow'));
    await expect.poll(() => (csv.add([1]), next.read().toString())).toMatch(/^seconds,envelope\n1\d{3}\./);
    await csv.close();
    next.remove();
    expect(failed).not.toHaveBeenCalled();
  });
});

describe('MIDI', () => {
  it('maps the envelope onto the range, either way round', () => {
    const choice = { midiChannel: 16, midiController: 74, midiFrom: 100, midiTo: 20 };
    expect([0, 0.25, 3].map((envelope) => controlChange(envelope, choice))).toEqual(
      [100, 80, 20].map((value) => [0xbf, 74, value]),
    );
  });

  it('finds a port by its id or its name', () => {
    mkdirSync(path('dev/snd'), { recursive: true });
    ['Synth A\n\nOutput 0\n', 'Synth B\n\nOutput 0\n', 'Keys\n\nInput 0\n'].forEach((info, card) => {
      mkdirSync(path(`proc/asound/card${card}`), { recursive: true });
      writeFileSync(path(`proc/asound/card${card}/midi0`), info);
      writeFileSync(path(`dev/snd/midiC${card}D0`), '');
    });
    for (const name of ['hw:1,0', 'synth b'])
      expect(findMidiPort(name, path())).toBe(path('dev/snd/midiC1D0'));
    expect(() => findMidiPort('Synth', path())).toThrow('more than one');
    expect(() => findMidiPort('Keys', path())).toThrow('There are: hw:0,0 (Synth A), hw:1,0 (Synth B).');
  });

  it('sends only changes, and the value again to a port that returns', async () => {
    const port = pipeAt(path('port'));
    const lost = vi.fn();
    const sender = new MidiSender(path('port'), DEFAULT_SEND, lost);
    for (const envelope of [0, 0.001, 1]) sender.send(envelope);
    await expect.poll(() => [...port.read()]).toEqual([0xb0, 16, 0, 0xb0, 16, 127]);
    port.remove();
    await expect.poll(() => (sender.send(0.5), lost.mock.calls.length)).toBe(1);
    for (let n = 0; n < 100; n++) sender.send(0.5);
    const again = pipeAt(path('port'));
    for (let n = 0; n < 100; n++) sender.send(0.5);
    await sender.close();
    expect([...again.read()]).toEqual([0xb0, 16, 64]);
    again.remove();
  });
});

it.each([
  [['--osc', '127.0.0.1'], 2, '"127.0.0.1" is not an OSC address'],
  [['--midi-cc', '1'], 2, 'need --midi-out'],
  [['--midi-out', path('absent')], 1, 'absent" is not a MIDI output'],
])('`live` refuses a wrong send: %#', (flags, code, cause) => {
  expect(smolder(['live', '--driver', 'silent', '--seconds', '0.1', ...flags])).toMatchObject({
    code,
    stderr: expect.stringContaining(cause),
  });
});
