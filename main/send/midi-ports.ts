// ALSA's raw MIDI ports. Each is a device file that takes MIDI bytes as they are.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

interface Port {
  /** As `amidi -l` gives it: `hw:1,0`. */
  id: string;
  name: string;
  path: string;
}

function listOutputs(root: string): Port[] {
  const devices = join(root, 'dev/snd');
  return (existsSync(devices) ? readdirSync(devices) : []).flatMap((file) => {
    const [, card, device] = /^midiC(\d+)D(\d+)$/.exec(file) ?? [];
    if (!card) return [];
    const id = `hw:${card},${device}`;
    const infoPath = join(root, `proc/asound/card${card}/midi${device}`);
    const info = existsSync(infoPath) ? readFileSync(infoPath, 'utf8') : `${id}\nOutput 0`;
    return /^Output \d/m.test(info) ? [{ id, name: info.split('\n')[0], path: join(devices, file) }] : [];
  });
}

/** The device file for a port's id, its name or a part of that, or a path. */
export function findMidiPort(wanted: string, root = '/'): string {
  if (process.platform !== 'linux')
    throw new Error(
      `MIDI cannot be sent to "${wanted}": on this system only the app sends it, from its Send tab.`,
    );
  const stats = wanted.includes('/') ? statSync(wanted, { throwIfNoEntry: false }) : undefined;
  if (stats?.isCharacterDevice() || stats?.isFIFO()) return wanted;

  const ports = listOutputs(root);
  const exact = ports.filter(({ id, name }) => wanted === id || wanted === name);
  const found =
    exact.length > 0 ? exact : ports.filter(({ name }) => name.toLowerCase().includes(wanted.toLowerCase()));
  if (found.length === 1 && wanted !== '') return found[0].path;
  const listed = ports.map(({ id, name }) => `${id} (${name})`).join(', ');
  throw new Error(
    `"${wanted}" is ${found.length > 1 ? 'more than one' : 'not a'} MIDI output. ${listed ? `There are: ${listed}.` : 'There are none.'}`,
  );
}
