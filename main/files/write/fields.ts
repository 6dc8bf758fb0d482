/** Builders for the fields and chunks of a header, in one byte order. */
export interface Fields {
  uint: (bytes: number, value: number) => Buffer;
  /** The id and size of a chunk whose content follows. */
  chunkHead: (id: string, size: number) => Buffer;
  chunk: (id: string, ...content: Buffer[]) => Buffer;
}

export const text = (characters: string): Buffer => Buffer.from(characters, 'latin1');

export function fieldsIn(order: 'little-endian' | 'big-endian'): Fields {
  const uint: Fields['uint'] = (bytes, value) => {
    const field = Buffer.from(value.toString(16).padStart(2 * bytes, '0'), 'hex');
    return order === 'big-endian' ? field : field.reverse();
  };
  const chunkHead: Fields['chunkHead'] = (id, size) => Buffer.concat([text(id), uint(4, size)]);
  const chunk: Fields['chunk'] = (id, ...parts) => {
    const content = Buffer.concat(parts);
    return Buffer.concat([chunkHead(id, content.length), content, Buffer.alloc(content.length % 2)]);
  };
  return { uint, chunkHead, chunk };
}
