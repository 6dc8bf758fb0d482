import type { Metadata, RawChunk } from './model.js';

/** What goes into an output, and a warning if something could not. */
export interface Carried<Part = RawChunk> {
  parts: Part[];
  warnings: string[];
}

const MAX_NAMED = 8;

export function leftBehind(format: string, things: string[]): string[] {
  const all = [...new Set(things)];
  const more = all.length > MAX_NAMED ? `, and ${all.length - MAX_NAMED} more` : '';
  return all.length
    ? [`left behind, as ${format} has no place for it: ${all.slice(0, MAX_NAMED).join(', ')}${more}`]
    : [];
}

/** The source's own chunks, and its ID3 tag as one more if that stood in front of the file. */
export function withLeadingId3(chunks: RawChunk[], id: string, { original }: Metadata): Carried {
  const isInside = chunks.some((chunk) => /^id3 $/i.test(chunk.id));
  return {
    parts: original.id3 && !isInside ? [...chunks, { id, content: original.id3 }] : chunks,
    warnings: [],
  };
}
