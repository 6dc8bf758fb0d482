// Stands in for the app under Wine, where no Electron can be had. It has the real link, and writes down what it hears.
import { appendFileSync } from 'node:fs';
import { FROM_PLUGIN } from '../../main/editor/link/messages.js';
import { serveEditors } from '../../main/editor/link/server.js';

const [log, ...switches] = process.argv.slice(2);
const note = (...words) => appendFileSync(log, `${words.join(' ')}\n`);

note('started', ...switches);
void serveEditors((link) => {
  let blocks = 0;
  for (const word of Object.keys(FROM_PLUGIN)) link.on(word, (...args) => note(word, ...args));
  link.on('open', () => link.send('window', 0));
  link.on('audio', ({ sampleRate, planes }) => {
    if (++blocks !== 100) return;
    note('audio', sampleRate, planes[0][0], planes[1][0]);
    link.send('begin', 'drive');
    link.send('set', 'drive', 17.5);
    link.send('space');
  });
  // It dies in mid-drag.
  link.on('raise', () => process.exit(0));
});
