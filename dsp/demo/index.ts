// The built-in signals. Each is a seamless stereo loop, and some come with a key for the sidechain.
import { demoBeat } from './beat.js';
import { addPart, BAR_SECONDS, emptyLoop, normalize } from './sequencer.js';
import { chord, held, pluck } from './tones.js';
import { kick } from './voices.js';

export interface DemoSignal {
  audio: Float32Array[];
  key?: Float32Array[];
}

const A_MINOR = [57, 60, 64, 67];
const F_MAJOR = [53, 57, 60, 64];

function bassAndKick(sampleRate: number): DemoSignal {
  const [audio, key] = [emptyLoop(sampleRate, 2), emptyLoop(sampleRate, 2)];
  addPart(
    audio,
    '9............... 9...............',
    (step) => held(sampleRate, BAR_SECONDS, [step === 0 ? 33 : 29], 700),
    1,
  );
  const kickSound = kick(sampleRate);
  addPart(key, '9...9...9...9... 9...9...9...9...', () => kickSound, 1);
  return { audio: normalize(audio, 0.4), key: normalize(key, 0.708) };
}

function plucks(sampleRate: number): DemoSignal {
  const audio = emptyLoop(sampleRate, 2);
  const riff = [45, 52, 57, 55, 48].map((note) => pluck(sampleRate, note));
  addPart(audio, '9..5.8..9.4.7.5. 9..6..8..5..9.46', (step) => riff[step % riff.length], 1);
  return { audio: normalize(audio, 0.35) };
}

function synthAndDrums(sampleRate: number): DemoSignal {
  const audio = emptyLoop(sampleRate, 4);
  const pads = [A_MINOR, F_MAJOR].map((notes) => held(sampleRate, 2 * BAR_SECONDS, notes, 4000, 0.002));
  addPart(audio, '9'.padEnd(32, '.').repeat(2), (step) => pads[step / 32], 1);
  return { audio: normalize(audio, 0.6), key: demoBeat(sampleRate) };
}

function loudAndQuietKeys(sampleRate: number): DemoSignal {
  const audio = emptyLoop(sampleRate, 4);
  const chords = [A_MINOR, F_MAJOR].map((notes) => chord(sampleRate, notes));
  addPart(
    audio,
    '9..9..9...9.9... 9..9..9...9.9... 3..3..3...3.3... 3..3..3...3.3...',
    (step) => chords[Math.floor(step / 16) % 2],
    1,
  );
  return { audio: normalize(audio, 0.708) };
}

export const DEMOS = {
  beat: {
    label: 'Drum beat',
    isKeyed: false,
    render: (sampleRate: number): DemoSignal => ({ audio: demoBeat(sampleRate) }),
  },
  bass: { label: 'Bass, keyed by a kick', isKeyed: true, render: bassAndKick },
  plucks: { label: 'Plucked riff', isKeyed: false, render: plucks },
  synth: { label: 'Synth, keyed by drums', isKeyed: true, render: synthAndDrums },
  keys: { label: 'Loud and quiet keys', isKeyed: false, render: loudAndQuietKeys },
};

export type DemoId = keyof typeof DEMOS;
export const DEMO_IDS = Object.keys(DEMOS) as DemoId[];
