// What a file says about itself, in terms that no one format owns.

/** Named as in Vorbis comments, in capitals. A name may come more than once. */
export type Tag = readonly [name: string, value: string];

export interface Picture {
  /** ID3's numbering, which FLAC shares: 3 is the front cover. */
  role: number;
  mimeType: string;
  description: string;
  data: Buffer;
}

export const FRONT_COVER = 3;

export interface Marker {
  frame: number;
  label: string;
}

export interface Loop {
  startFrame: number;
  /** The first frame after the loop. */
  endFrame: number;
  direction: 'forward' | 'alternating' | 'backward';
}

export interface Instrument {
  rootNote: number;
  /** How far a sampler should raise the pitch when it plays. */
  tuneCents: number;
  gainDb: number;
  notes: [low: number, high: number];
  velocities: [low: number, high: number];
}

export const PLAIN_INSTRUMENT: Readonly<Instrument> = {
  rootNote: 60,
  tuneCents: 0,
  gainDb: 0,
  notes: [0, 127],
  velocities: [1, 127],
};

export interface RawChunk {
  id: string;
  content: Buffer;
}

export interface FlacBlock {
  type: number;
  content: Buffer;
}

export interface Metadata {
  /** Whether the whole file is meant to repeat. */
  isLoop: boolean;
  /** What could not be read. They do not name the file. */
  warnings: string[];
  channelMask?: number;
  isAmbisonic?: boolean;
  tags: Tag[];
  pictures: Picture[];
  markers: Marker[];
  loops: Loop[];
  instrument?: Instrument;
  /** The source's own bytes, less what a render makes false, for an output that can take them as they are. */
  original: { wav?: RawChunk[]; aiff?: RawChunk[]; flac?: FlacBlock[]; id3?: Buffer };
  /** In words, what only the source's own format can hold. */
  formatBound: string[];
  /** In words, what only the source's ID3 tag holds. */
  id3Bound: string[];
  /** Whether any tag or picture is missing from the source's ID3 tag. */
  hasOwnTags: boolean;
}

export const emptyMetadata = (): Metadata => ({
  isLoop: false,
  warnings: [],
  tags: [],
  pictures: [],
  markers: [],
  loops: [],
  original: {},
  formatBound: [],
  id3Bound: [],
  hasOwnTags: false,
});

/** Bounds every list whose length a file states. */
export const MAX_ITEMS = 10_000;

/** Formats disagree on whether a loop's last frame is counted, and so do the programs that write them. */
export const hasWholeLoop = ({ loops }: Metadata, frames: number): boolean =>
  loops.some(({ startFrame, endFrame }) => startFrame <= 1 && Math.abs(endFrame - frames) <= 2);

export const clamp = (value: number, low: number, high: number): number =>
  Math.min(high, Math.max(low, value));
