// What silence costs, and a whole mix of tracks that are often silent.
import { createPlanes, type Planes } from '../dsp/core/audio.js';
import { demoBeat } from '../dsp/demo/beat.js';
import { CALF } from './peers/calf.js';
import { runLv2 } from './peers/lv2.js';
import { installLv2, SMOLDER } from './plugin.js';
import { blocksOf, Engine, nsPerFrame, repeat } from './speed.js';
import { median, onOneCore, row, withSpread } from './support.js';

const RATE = 48000;
const BLOCK_FRAMES = 128;
const TRACKS = 24;
/** In seconds of the minute. At the default Release, the envelope takes 13 s to die. */
const PARTS = { music: [10, 30], tails: [33, 40], silence: [45, 60] };

/** Half a minute of the demo beat, and half a minute of silence. */
function minute(): Planes {
  const beat = demoBeat(RATE);
  return createPlanes(2, 60 * RATE).map((plane, c) =>
    plane.map((_, i) => (i < 30 * RATE ? beat[c][i % beat[c].length] : 0)),
  );
}

function silence(song: Planes): void {
  const blocks = blocksOf(song);
  const blockAt = (seconds: number) => Math.floor((seconds * RATE) / BLOCK_FRAMES);
  const inLibrary = () => {
    const engine = new Engine({ sampleRate: RATE });
    let done = 0;
    return Object.values(PARTS).map(([from, to]) => {
      nsPerFrame(engine, blocks.slice(blockAt(done), blockAt(from)));
      return nsPerFrame(engine, blocks.slice(blockAt(from), blockAt((done = to))));
    });
  };
  const inPlugin = () => {
    const { blocksNs } = runLv2([SMOLDER], song);
    return Object.values(PARTS).map(([from, to]) =>
      median([...blocksNs.subarray(blockAt(from), blockAt(to))]),
    );
  };
  for (const [where, time, target] of [
    ['library', inLibrary, 0.5],
    ['plug-in', inPlugin, 0.2],
  ] as const) {
    const rounds = repeat(time, 7);
    const [fading, dead] = [1, 2].map((part) => rounds.map((times) => times[part] / times[0]));
    row(
      `Silence in the ${where}`,
      `${withSpread(dead, 2)} of the time of music, and ${withSpread(fading, 2)} while the envelope still falls`,
      {
        text: `at most ${target}`,
        isMet: median(dead) <= target,
      },
    );
  }
}

/** Calf has no mono version, so it runs in stereo on every track, as it would in a DAW. */
function wholeMix(song: Planes): void {
  const tracks = (stereo: string, mono: string, sweeps: string[]) =>
    Array.from({ length: TRACKS }, (_, n) => [
      n % 2 ? mono : stereo,
      `from=${(60 * RATE * n) / TRACKS}`,
      ...(n === 0 ? sweeps : []),
    ]).flat();
  const ours = tracks(SMOLDER, `${SMOLDER}:mono`, ['drive=3~21', 'outputGain=-12~0']);
  const theirs = tracks(CALF, CALF, ['drive=1~9', 'level_out=0.25~1']);
  const rounds = repeat(
    () => [ours, theirs].map((words) => (runLv2(words, song).nsPerFrame[0] * RATE) / 1e7),
    3,
  );
  const leads = rounds.map(([smolder, calf]) => calf / smolder);
  const [smolder, calf] = [0, 1].map((i) => median(rounds.map((round) => round[i])).toFixed(1));
  row(
    `A mix of ${TRACKS} tracks`,
    `${smolder} % of a core, and Calf ${calf} %: ${withSpread(leads, 1)} times as fast`,
    {
      text: 'at least 4×',
      isMet: median(leads) >= 4,
    },
  );
}

export function mix(): void {
  installLv2();
  const song = minute();
  onOneCore(() => {
    silence(song);
    wholeMix(song);
  });
}
