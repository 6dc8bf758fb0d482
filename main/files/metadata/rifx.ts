// RIFX is a WAV with its numbers big-endian. The output never is, so they are turned.
import { fieldsIn } from '../write/fields.js';
import { TIME_REFERENCE_AT, VERSION_AT } from './bext.js';
import { chunksFrom } from '../containers/chunks.js';
import { idAt, slice, sourceOf } from '../containers/source.js';

const { chunk } = fieldsIn('little-endian');

/** Reverses, in place, fields of these widths that follow one another. */
function turn(bytes: Buffer, at: number, widths: number[]): Buffer {
  for (const width of widths) slice(bytes, (at += width) - width, width).reverse();
  return bytes;
}

function turnList(list: Buffer): Buffer {
  const items = [...chunksFrom(sourceOf(list), 4, false)].map(({ id, offset, size }) => {
    const item = slice(list, offset, size);
    if (idAt(list) === 'adtl') turn(item, 0, id === 'ltxt' ? [4, 4, 1, 1, 1, 1, 2, 2, 2, 2] : [4]);
    return chunk(id, item);
  });
  return Buffer.concat([list.subarray(0, 4), ...items]);
}

/** Undefined for a chunk whose fields are not known. */
export function toLittleEndian(id: string, content: Buffer): Buffer | undefined {
  switch (id) {
    case 'smpl':
      slice(content, 0, 36 + 24 * content.readUInt32BE(28)).swap32();
      return content;
    case 'cue ':
      for (let at = 4; at + 24 <= content.length; at += 24) turn(content, at, [4, 4, 1, 1, 1, 1, 4, 4, 4]);
      return turn(content, 0, [4]);
    case 'acid':
      return turn(content, 0, [4, 2, 2, 4, 4, 2, 2, 4]);
    case 'bext':
      return turn(turn(content, TIME_REFERENCE_AT, [4, 4]), VERSION_AT, [2]);
    case 'LIST':
      return turnList(content);
    default:
      return ['inst', 'iXML', 'axml', '_PMX', 'id3 ', 'ID3 '].includes(id) ? content : undefined;
  }
}
