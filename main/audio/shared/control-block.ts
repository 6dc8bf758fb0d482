import { PARAMETER_IDS, type ParameterValues } from '../../../dsp/index.js';
import { encodeParameters } from '../../../dsp/parameters/encoded.js';

/** Whole numbers that the host's main thread sets and the audio thread reads. */
export const WORD = {
  version: 0,
  muted: 1,
  playing: 2,
  epoch: 3,
  stop: 4,
  ping: 5,
  match: 6,
  playTestTone: 7,
} as const;
export type Word = (typeof WORD)[keyof typeof WORD];
const WORDS = 8;

/** Carries parameters and switches to the audio thread. There is one writer and one reader, and neither waits. */
export class ControlBlock {
  private readonly words: Int32Array;
  private readonly values: Float64Array;
  private versionRead = 0;

  constructor(readonly memory = new SharedArrayBuffer(4 * WORDS + 8 * PARAMETER_IDS.length)) {
    this.words = new Int32Array(memory, 0, WORDS);
    this.values = new Float64Array(memory, 4 * WORDS);
  }

  get(word: Word): number {
    return Atomics.load(this.words, word);
  }

  set(word: Word, value: number | boolean): void {
    Atomics.store(this.words, word, Number(value));
  }

  /** Writer. The version is odd while the values are half written. */
  writeParameters(parameters: ParameterValues): void {
    Atomics.add(this.words, WORD.version, 1);
    encodeParameters(parameters, this.values);
    Atomics.add(this.words, WORD.version, 1);
  }

  /** Reader: true if `into` now holds a whole new set, encoded. If a write was in progress, the next block tries again. */
  readParameters(into: Float64Array): boolean {
    const version = this.get(WORD.version);
    if (version === this.versionRead || version % 2 !== 0) return false;
    into.set(this.values);
    if (this.get(WORD.version) !== version) return false;
    this.versionRead = version;
    return true;
  }
}
