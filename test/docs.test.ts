import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { PARAMETER_IDS, PARAMETERS } from '../dsp/index.js';
import { libraryExamples } from './docs.js';

it.each(libraryExamples('js').map((code, i) => [i + 1, code]))(
  'library example %d prints what it says, from the built package',
  (_, code) => {
    const printed = execFileSync(process.execPath, ['--input-type=module'], {
      input: code,
      encoding: 'utf8',
      env: { NO_COLOR: '1' },
    });
    expect(printed.trim().split('\n')).toEqual([...code.matchAll(/\/\/ → (.*)/g)].map((match) => match[1]));
  },
);

it('the parameter page has a row for each parameter, as the table declares it', () => {
  const rows = [
    ...readFileSync('docs/parameters.md', 'utf8')
      .split('\n## ')[0]
      .matchAll(/^\| `.*/gm),
  ].map(([row]) => row.replace(/ +/g, ' '));
  expect(rows).toEqual(
    PARAMETER_IDS.map(
      (id) => `| \`${id}\` | ${PARAMETERS[id].range} | ${PARAMETERS[id].default} | ${PARAMETERS[id].hint} |`,
    ),
  );
});

it('the page on sounds has a row for each factory preset', () => {
  const page = readFileSync('docs/sounds.md', 'utf8');
  for (const { name } of JSON.parse(readFileSync('assets/presets.json', 'utf8')))
    expect(page).toContain(`\n| ${name} `);
});

it.each([
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
])('every link in %s leads somewhere', (page) => {
  for (const [, file, anchor] of readFileSync(page, 'utf8').matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)) {
    const target = readFileSync(file ? join(dirname(page), file) : page, 'utf8');
    if (anchor)
      expect(
        [...target.matchAll(/^#+ (.*)/gm)].map(([, title]) => title.toLowerCase().replaceAll(' ', '-')),
      ).toContain(anchor);
  }
});
