// The true length of a lossy file, where its container states one. Decoders give whole blocks, and so too much.
import { cafChunks } from '../containers/caf-chunks.js';
import { boxesAt, contentOf, freeformName } from '../containers/mp4-boxes.js';
import { chunksFrom } from '../containers/chunks.js';
import { idAt, type Chunk, type Source } from '../containers/source.js';
import { MAX_GAP_FRAMES, type Trim } from './trim.js';

/** Microsoft ADPCM, IMA ADPCM and GSM, whose format chunks give the frames in a block. */
const BLOCK_CODECS = [0x02, 0x11, 0x31];

/** iTunSMPB is a row of hexadecimal numbers: zero, the delay, the padding and the length. */
export function parseItunesGapless(text: string): Trim | undefined {
  const fields = /[\da-f]{8} ([\da-f]{8}) [\da-f]{8} ([\da-f]{16})/i.exec(text);
  const [skipFrames, frames] = [1, 2].map((field) => parseInt(fields?.[field] ?? '', 16));
  return frames > 0 && skipFrames < MAX_GAP_FRAMES ? { skipFrames, frames } : undefined;
}

/** The edits that play something, each with its length in the movie's time and its start in the track's. */
function editsOf(list: Buffer): { length: number; start: number }[] {
  const width = list[0] === 1 ? 8 : 4;
  const int = (at: number) => (width === 8 ? Number(list.readBigInt64BE(at)) : list.readInt32BE(at));
  const edits = [];
  for (let at = 8; at + 2 * width + 4 <= list.length; at += 2 * width + 4)
    edits.push({ length: int(at), start: int(at + width) });
  return edits.filter(({ start }) => start >= 0);
}

/** FFmpeg removes the delay that an edit list or iTunSMPB states, and leaves the padding. */
function mp4Length(file: Source): Trim | undefined {
  const read = (path: string, parent?: Chunk) => contentOf(file, boxesAt(file, path, parent).at(0));
  const timescaleOf = (header: Buffer) => header.readUInt32BE(header[0] === 1 ? 20 : 12);
  const track = boxesAt(file, 'moov/trak').find((box) => idAt(read('mdia/hdlr', box), 8) === 'soun');
  // The index of a fragmented file covers only its start.
  if (!track || boxesAt(file, 'moov/mvex').length) return undefined;
  const rate = timescaleOf(read('mdia/mdhd', track));
  const times = read('mdia/minf/stbl/stts', track);
  let total = 0;
  for (let at = 8; at + 8 <= times.length; at += 8)
    total += times.readUInt32BE(at) * times.readUInt32BE(at + 4);

  const item = boxesAt(file, 'moov/udta/meta/ilst/----').find(
    (box) => freeformName(file, box) === 'iTunSMPB',
  );
  const gapless = item && parseItunesGapless(read('data', item).toString('latin1', 8));
  // A tag that does not fit the track was copied from another file.
  if (gapless && gapless.frames <= total && total - gapless.frames < MAX_GAP_FRAMES)
    return { skipFrames: 0, frames: gapless.frames, rate };

  const edits = editsOf(read('edts/elst', track));
  if (edits.length !== 1 || edits[0].length <= 0) return undefined;
  // The movie's clock often counts milliseconds. The track's own end is exact, so it is used if the two agree.
  const tick = rate / timescaleOf(read('moov/mvhd'));
  const [edited, toEnd] = [edits[0].length * tick, total - edits[0].start];
  return { skipFrames: 0, frames: Math.abs(edited - toEnd) < tick ? toEnd : edited, rate };
}

function cafLength(file: Source): Trim | undefined {
  const chunk = [...cafChunks(file)].find(({ id }) => id === 'pakt');
  if (!chunk) return undefined;
  const table = file.read(chunk.offset, 24);
  const [skipFrames, padding] = [table.readInt32BE(16), table.readInt32BE(20)];
  return skipFrames > 0 || padding > 0 ? { skipFrames, frames: Number(table.readBigInt64BE(8)) } : undefined;
}

/** Many writers get `fact` wrong, so it counts only if it ends within the last block. */
function wavLength(file: Source): Trim | undefined {
  const chunks = [...chunksFrom(file, 12, true)];
  const [format, fact, data] = ['fmt ', 'fact', 'data'].map((name) => chunks.find(({ id }) => id === name));
  const fields = contentOf(file, format);
  if (!fact || !data || !BLOCK_CODECS.includes(fields.readUInt16LE(0))) return undefined;
  const frames = contentOf(file, fact).readUInt32LE(0);
  const blocks = Math.floor(data.size / fields.readUInt16LE(12));
  return Math.ceil(frames / fields.readUInt16LE(18)) === blocks ? { skipFrames: 0, frames } : undefined;
}

const BY_DEMUXER: Readonly<Partial<Record<string, (file: Source) => Trim | undefined>>> = {
  mov: mp4Length,
  caf: cafLength,
  wav: wavLength,
};

export function statedLength(file: Source, demuxer: string): Trim | undefined {
  try {
    const length = BY_DEMUXER[demuxer]?.(file);
    return length && length.frames > 0 && length.skipFrames >= 0 && length.rate !== 0 ? length : undefined;
  } catch {
    // A damaged header is for the decoder to report.
    return undefined;
  }
}
