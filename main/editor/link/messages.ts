// What a plug-in and its editor say to each other. plugin/editor/ has the other end.
// A text message is a word and its arguments, with a space between them. Each argument is percent-encoded.
import * as v from 'valibot';

const text = v.string();
const number = v.pipe(v.string(), v.nonEmpty(), v.transform(Number), v.finite());
const flag = v.pipe(
  v.picklist(['0', '1']),
  v.transform((digit) => digit === '1'),
);
const pixels = v.pipe(number, v.integer(), v.minValue(1), v.maxValue(16384));
const scale = v.pipe(number, v.minValue(0.5), v.maxValue(8));

/** Sizes are the page's own, before the host's scale. */
export const FROM_PLUGIN = {
  /** The first message after the greetings, and after the first `values`, `preset` and `view`. */
  open: v.strictTuple([v.picklist(['embedded', 'floating']), pixels, pixels, scale]),
  /** The window has been put in its place, and may now be shown. */
  show: v.strictTuple([]),
  /** Whether the host shows an embedded window. No audio comes while it does not. */
  visible: v.strictTuple([flag]),
  size: v.strictTuple([pixels, pixels, scale]),
  /** The host has taken the keyboard back. */
  blur: v.strictTuple([]),
  /** Brings a floating window to the front. */
  raise: v.strictTuple([]),
  /** The plug-in has ended all gestures, since the editor did not answer. It ignores a `set` until the next `begin`. */
  cancel: v.strictTuple([]),
  /**
   * Ids and values in turn: a plain number, or the index of a choice. The ids are the parameters' and `externalKey`.
   * It has all of them at first and after `cancel`, and later those that the host changes.
   */
  values: v.array(text),
  /** Empty for none. */
  preset: v.strictTuple([text]),
  /** What the editor last sent as `view`, or empty. It comes again when the host loads a project. */
  view: v.strictTuple([text]),
  track: v.strictTuple([text]),
  /** The mean level in dBFS, before Input, of the louder channel of the sound that auto gain has learnt from. */
  learnt: v.strictTuple([number]),
};

export type FromPlugin = { [Word in keyof typeof FROM_PLUGIN]: v.InferOutput<(typeof FROM_PLUGIN)[Word]> };

export interface ToPlugin {
  /** The X id of the hidden window, or 0 on other systems. The plug-in answers with `show`. */
  window: [id: number];
  /** An edit. Ids and values are as in `values`. */
  begin: [id: string];
  set: [id: string, value: number];
  end: [id: string];
  match: [];
  preset: [name: string];
  /** Anything that the project should keep for the editor, up to `MAX_VIEW_BYTES`. */
  view: [text: string];
  /** Asks the host for a size, which then comes as `size`. A floating window tells its own. */
  resize: [width: number, height: number];
  /** Takes the keyboard from the host, or gives it back. */
  focus: [isTaken: 0 | 1];
  /** Space was pressed, and is the host's. */
  space: [];
  /** The user has closed the floating window. */
  closed: [];
}

export const MAX_VIEW_BYTES = 32768;
export const MAX_MESSAGE_BYTES = 262144;

/** The page's smallest size, and its size in a new instance. */
export const EDITOR_SIZE = { least: [900, 580], usual: [1040, 660] } as const;

/** Audio comes in blocks of this length, with the planes in the order of the tap's: input, output, key and envelope. */
export const BLOCK_FRAMES = 512;
export const BLOCK_PLANES = 8;

export interface AudioBlock {
  sampleRate: number;
  /** With 1, each pair of planes has the same samples twice. */
  channels: number;
  /** Whether the detector follows the sidechain. */
  hasKey: boolean;
  /** The engine's, in the order of `Report`. */
  report: Float64Array;
  planes: Float32Array[];
}
