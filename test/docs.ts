import { readFileSync } from 'node:fs';

/** The code blocks of the library's page that have the given info string. */
export const libraryExamples = (info) =>
  [
    ...readFileSync('docs/library.md', 'utf8').matchAll(new RegExp(`^\`\`\`${info}\n(.*?)^\`\`\``, 'gms')),
  ].map((match) => match[1]);
