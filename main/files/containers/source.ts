// Bounded reading, since any size in a file may be wrong.

export interface Source {
  readonly size: number;
  read(position: number, length: number): Buffer;
}

export const sourceOf = (bytes: Buffer): Source => ({
  size: bytes.length,
  read: (position, length) => bytes.subarray(position, position + length),
});

/** The most that a FLAC block holds. */
export const MAX_PART_BYTES = 2 ** 24 - 1;

export const idAt = (bytes: Buffer, at = 0): string => bytes.toString('latin1', at, at + 4);

/** Like `subarray`, but it throws where the bytes run out. */
export function slice(bytes: Buffer, at: number, length: number): Buffer {
  if (at + length > bytes.length) throw new RangeError('a field runs past its end');
  return bytes.subarray(at, at + length);
}

export interface Chunk {
  id: string;
  /** Where its content starts, and how long it claims to be. */
  offset: number;
  size: number;
}

/** Far more than any real file has. It bounds the time that a damaged one can take. */
export const MAX_CHUNKS = 10_000;

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
