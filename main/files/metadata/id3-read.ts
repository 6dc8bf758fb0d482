// ID3v2.2, 2.3 and 2.4, as found before an MP3 and inside WAV and AIFF.
import { decodeText } from './encodings.js';
import { genresOfId3 } from './genres.js';
import { id3Tag } from './id3-write.js';
import { MAX_ITEMS, type Metadata, type Picture, type Tag } from './model.js';
import { slice } from './parts.js';
import { addTags, isStaleTag, tagOfDescription, tagOfId } from './text-tags.js';

/** Stored gains, and tables of byte positions. */
const STALE_FRAMES = ['RVA', 'RVAD', 'RVA2', 'RGAD', 'XRVA', 'MLL', 'MLLT', 'ASPI', 'SEEK'];

interface Frame {
  id: string;
  whole: Buffer;
  /** Missing if it is compressed or encrypted. */
  content?: Buffer;
}

export const sevenBitSize = (bytes: Buffer): number =>
  bytes.reduce((size, byte) => size * 128 + (byte & 127), 0);

/** Takes out the zero that was put after each 0xFF to keep it from looking like MP3. */
const resynchronised = (bytes: Buffer): Buffer =>
  Buffer.from(bytes.filter((byte, i) => byte !== 0 || bytes[i - 1] !== 0xff));

function* framesOf(tag: Buffer): Generator<Frame> {
  const [version, , flags] = tag.subarray(3);
  let body = slice(tag, 10, sevenBitSize(tag.subarray(6, 10)));
  if (flags & 0x80 && version < 4) body = resynchronised(body);
  let at = !(flags & 0x40) ? 0 : version === 4 ? sevenBitSize(body.subarray(0, 4)) : 4 + body.readUInt32BE(0);
  const [idBytes, headBytes] = version === 2 ? [3, 6] : [4, 10];
  for (let count = 0; at + headBytes <= body.length && count < MAX_ITEMS; count++) {
    const id = body.toString('latin1', at, at + idBytes);
    if (!/^[A-Z0-9]{3}[A-Z0-9 ]?$/.test(id)) return;
    const sizeField = body.subarray(at + idBytes, at + 2 * idBytes);
    // Some writers of 2.4 use the plain size of 2.3, which a high bit gives away.
    const isSevenBit = version === 4 && sizeField.every((byte) => byte < 128);
    const size = isSevenBit ? sevenBitSize(sizeField) : sizeField.readUIntBE(0, idBytes);
    const whole = slice(body, at, headBytes + size);
    at += whole.length;
    const format = version === 2 ? 0 : whole[9];
    let content = whole.subarray(headBytes);
    if (version === 4) {
      if (format & 2 || flags & 0x80) content = resynchronised(content);
      content = content.subarray((format & 0x40 ? 1 : 0) + (format & 1 ? 4 : 0));
    } else if (format & 0x20) content = content.subarray(1);
    yield { id, whole, content: format & (version === 4 ? 0x0c : 0xc0) ? undefined : content };
  }
}

/** The first string of `bytes`, and what follows its closing zero. */
function splitText(bytes: Buffer, encoding: number): [string, Buffer] {
  const step = encoding === 1 || encoding === 2 ? 2 : 1;
  let end = 0;
  while (end + step <= bytes.length && (bytes[end] || bytes[end + step - 1])) end += step;
  const [text, rest] = [bytes.subarray(0, end), bytes.subarray(end + step)];
  if (step === 1) return [decodeText(text), rest];
  const isBigEndian = encoding === 2 || (text[0] === 0xfe && text[1] === 0xff);
  return [(isBigEndian ? Buffer.from(text).swap16() : text).toString('utf16le').replace(/^\uFEFF/, ''), rest];
}

function pictureOf(content: Buffer, version: number): Picture {
  const [mimeType, rest] =
    version === 2
      ? [content.toString('latin1', 1, 4) === 'PNG' ? 'image/png' : 'image/jpeg', content.subarray(4)]
      : splitText(content.subarray(1), 0);
  const [description, data] = splitText(rest.subarray(1), content[0]);
  return { role: rest.readUInt8(0), mimeType, description, data };
}

/** Undefined for a frame that is not text. */
function tagsOf(id: string, content: Buffer, version: number): Tag[] | undefined {
  const hasLanguage = /^(COMM?|US?LT)$/.test(id);
  if (!hasLanguage && !/^(T|XSO)/.test(id)) return undefined;
  const texts: string[] = [];
  for (let rest = content.subarray(hasLanguage ? 4 : 1); rest.length > 0 && texts.length < 100;) {
    const [text, after] = splitText(rest, content[0]);
    texts.push(text);
    rest = after;
  }
  const description = hasLanguage || /^TXXX?$/.test(id) ? texts.shift() : undefined;
  const known = tagOfId(version === 2 ? 'id3v22' : 'id3', id);
  const name = known === 'LYRICS' ? known : tagOfDescription(description ?? '') || (known ?? id);
  return (name === 'GENRE' ? texts.flatMap(genresOfId3) : texts).map((text) => [name, text]);
}

/** Before 2.4, a date is three frames: the year, the day as DDMM and the time as HHMM. */
function withWholeDate(tags: Tag[]): Tag[] {
  const find = (name: RegExp) => tags.find((tag) => name.test(tag[0]) && /^\d{4}$/.test(tag[1]));
  const [year, day, time] = [find(/^DATE$/), find(/^TDAT?$/), find(/^TIME?$/)];
  if (!year || !day) return tags;
  const clock = time ? `T${time[1].slice(0, 2)}:${time[1].slice(2)}` : '';
  const date: Tag = ['DATE', `${year[1]}-${day[1].slice(2)}-${day[1].slice(0, 2)}${clock}`];
  return tags.filter((tag) => tag !== day && tag !== time).map((tag) => (tag === year ? date : tag));
}

/** The text of the comment in which iTunes states an MP3's delay and length. */
export function itunesGaplessOf(tag: Buffer): string | undefined {
  const tags = [...framesOf(tag)].flatMap(
    ({ id, content }) => (content && tagsOf(id, content, tag[3])) ?? [],
  );
  return tags.find(([name]) => name === 'ITUNSMPB')?.[1];
}

/** Adds what a tag says, and returns the tag without its stale frames: the same bytes, if it has none. */
export function readId3(tag: Buffer, metadata: Metadata): Buffer {
  const version = tag[3];
  if (tag.toString('latin1', 0, 3) !== 'ID3' || !(version >= 2 && version <= 4)) throw new Error('not ID3v2');
  const frames = [...framesOf(tag)];
  const tags: Tag[] = [];
  const kept = frames.filter(({ id, content }) => {
    const said = content && tagsOf(id, content, version);
    const name = id === 'PRIV' && content ? decodeText(content) : (said?.[0]?.[0] ?? '');
    if (STALE_FRAMES.includes(id) || isStaleTag(name)) return false;
    if (said) tags.push(...said);
    else if (content && /^A?PIC$/.test(id)) metadata.pictures.push(pictureOf(content, version));
    else if (id !== 'PRIV') metadata.id3Bound.push(`the ID3 frame "${id}"`);
    return true;
  });
  addTags(metadata, withWholeDate(tags));
  const wholes = kept.map(({ whole }) => whole);
  metadata.original.id3 =
    kept.length === frames.length ? tag : id3Tag(version, wholes, version === 4 ? tag[5] & 0x80 : 0);
  return metadata.original.id3;
}
