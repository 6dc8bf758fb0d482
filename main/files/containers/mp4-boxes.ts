// The box structure of MP4, M4A and QuickTime files.
import { idAt, MAX_CHUNKS, MAX_PART_BYTES, type Chunk, type Source } from './source.js';

export function boxesIn(source: Source, parent?: Chunk): Chunk[] {
  const boxes: Chunk[] = [];
  let at = parent?.offset ?? 0;
  const end = Math.min(source.size, at + (parent?.size ?? Infinity));
  // MP4's `meta` starts with a version, and QuickTime's does not.
  if (parent?.id === 'meta' && idAt(source.read(at, 8), 4) !== 'hdlr') at += 4;
  while (at + 8 <= end && boxes.length < MAX_CHUNKS) {
    const head = source.read(at, 16);
    const isLong = head.readUInt32BE(0) === 1 && head.length === 16;
    const headBytes = isLong ? 16 : 8;
    const size = isLong ? Number(head.readBigUInt64BE(8)) : head.readUInt32BE(0) || end - at;
    if (size < headBytes) break;
    boxes.push({ id: idAt(head, 4), offset: at + headBytes, size: size - headBytes });
    at += size;
  }
  return boxes;
}

/** Every box at a path such as "moov/trak". */
export function boxesAt(source: Source, path: string, parent?: Chunk): Chunk[] {
  const [id, ...rest] = path.split('/');
  const found = boxesIn(source, parent).filter((box) => box.id === id);
  return rest.length ? found.flatMap((box) => boxesAt(source, rest.join('/'), box)) : found;
}

export const contentOf = (source: Source, box: Chunk | undefined): Buffer =>
  box ? source.read(box.offset, Math.min(box.size, MAX_PART_BYTES)) : Buffer.alloc(0);

/** The name of a "----" item, which is how iTunes stores a tag that has no four-letter id. */
export const freeformName = (source: Source, item?: Chunk): string =>
  contentOf(source, boxesAt(source, 'name', item).at(0)).toString('utf8', 4);
