// ID3v2.2, 2.3 and 2.4, as found before an MP3 and inside WAV and AIFF.
import { decodeText } from './encodings.js';
import { genresOfId3 } from './genres.js';
import { id3Tag } from './id3-write.js';
import { type Metadata, type Picture, type Tag } from './model.js';
import { framesOf } from '../containers/id3-frames.js';
import { addTags, isStaleTag, tagOfDescription, tagOfId } from './text-tags.js';

/** Stored gains, and tables of byte positions. */
const STALE_FRAMES = ['RVA', 'RVAD', 'RVA2', 'RGAD', 'XRVA', 'MLL', 'MLLT', 'ASPI', 'SEEK'];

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
