import { execFileSync } from 'node:child_process';
import { beforeAll, describe, expect, test } from 'vitest';
import { noiseSource } from '../../dsp/core/math.js';
import { PARAMETER_IDS, specOf } from '../../dsp/parameters/index.js';
import { scratchFolder } from '../../test/scratch.js';
import { SHOWN, TYPED } from '../../test/text-examples.js';
import { CLAP_AND_VST3, METERS, plainValue, runHost } from './host.js';

const locales = scratchFolder();
beforeAll(() => void execFileSync('localedef', ['-i', 'de_DE', '-f', 'UTF-8', locales('de_DE.UTF-8')]));

const random = noiseSource(3);
const anywhere = PARAMETER_IDS.flatMap((id) =>
  Array.from({ length: 20 }, () => specOf(id).fromPosition(Math.abs(random()))).map((value) =>
    // Off a tie, which a VST3's scale could round either way.
    typeof value === 'number' && !specOf(id).choices ? [id, value * (1 - 1e-7)] : [id, value],
  ),
);

describe.each(
  CLAP_AND_VST3.flatMap((format) => [
    [format, 'C', '.'],
    [format, 'de_DE.UTF-8', ','],
  ]),
)('the %s in the locale %s', (format, locale, point) => {
  function answers(list, ask) {
    const env = { LC_ALL: locale, LOCPATH: locales() };
    const { decimalPoint, ...all } = runHost(
      format,
      (host) =>
        list.reduce((script, each, i) => ask(script, each, `${i}`), host.do('decimal-point', 'decimalPoint')),
      { env },
    );
    expect(decimalPoint).toBe(point);
    return Object.values(all);
  }
  const shown = (list) =>
    answers(list, (host, [id, value], name) => host.text(id, plainValue(id, value), name));
  const parsed = (list) => answers(list, (host, [id, text], name) => host.parse(id, text, name));

  test('reads typed text as the command line does, and refuses the rest', () => {
    const values = parsed(TYPED);
    TYPED.forEach(([id, text, value], i) =>
      expect(values[i], `${id} ${text}`).toEqual(
        value === null ? null : expect.closeTo(plainValue(id, value), 6),
      ),
    );
  });

  test('shows values as the app does', () => {
    expect(shown(SHOWN)).toEqual(SHOWN.map(([, , text]) => text));
    expect(shown(anywhere)).toEqual(anywhere.map(([id, value]) => specOf(id).format(value)));
  });

  test('reads its own text back as a value with that text', () => {
    const list = [
      ...anywhere,
      ...[...METERS, 'match', 'externalKey'].map((id) => [id, 1]),
      ['detectorHighpass', 7],
    ];
    const texts = shown(list);
    const values = parsed(list.map(([id], i) => [id, texts[i]]));
    expect(answers(list, (host, [id], name) => host.text(id, values[name], name))).toEqual(texts);
  });
});
