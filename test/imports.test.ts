import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

/** The files that a file imports, including those from which it takes only types. */
const importsOf = (file) =>
  ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '.ts')))
    .map((path) => (existsSync(`${path}x`) ? `${path}x` : path));

function findCircles(imports) {
  const circles = [];
  const visited = new Set();
  const visit = (file, path) => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' → '));
    if (visited.has(file)) return;
    visited.add(file);
    for (const next of imports.get(file) ?? []) visit(next, [...path, file]);
  };
  for (const file of imports.keys()) visit(file, []);
  return circles;
}

it('finds an import circle', () =>
  expect(findCircles(new Map(Object.entries({ a: ['b', 'c'], b: ['c'], c: ['b'] })))).toEqual(['b → c → b']));

it.each([
  ['containers', /\/(read|metadata|write)\//],
  ['read', /\/metadata\//],
  ['metadata', /\/read\//],
])('main/files/%s does not import from %s', (name, others) => {
  const files = readdirSync(`main/files/${name}`).filter((file) => !file.includes('.test.'));
  expect(
    files.flatMap((file) => importsOf(`main/files/${name}/${file}`)).filter((path) => others.test(path)),
  ).toEqual([]);
});

it.each(['main', 'renderer'])('has no import circle in %s/', (folder) => {
  const files = readdirSync(folder, { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name));
  expect(findCircles(new Map(files.map((file) => [file, importsOf(file)])))).toEqual([]);
});
