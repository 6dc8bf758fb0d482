// Text tags, their names in each format, and those that a render makes false.
import { isUtf8 } from 'node:buffer';
import { MAX_ITEMS, type Metadata, type Tag } from './model.js';

export type Naming = 'id3' | 'id3v22' | 'info' | 'aiff';

const NAMES: Readonly<Record<string, Partial<Record<Naming, string>>>> = {
  TITLE: { id3: 'TIT2', id3v22: 'TT2', info: 'INAM', aiff: 'NAME' },
  ARTIST: { id3: 'TPE1', id3v22: 'TP1', info: 'IART', aiff: 'AUTH' },
  COPYRIGHT: { id3: 'TCOP', id3v22: 'TCR', info: 'ICOP', aiff: '(c) ' },
  COMMENT: { id3: 'COMM', id3v22: 'COM', info: 'ICMT', aiff: 'ANNO' },
  ALBUM: { id3: 'TALB', id3v22: 'TAL', info: 'IPRD' },
  DATE: { id3: 'TDRC', id3v22: 'TYE', info: 'ICRD' },
  GENRE: { id3: 'TCON', id3v22: 'TCO', info: 'IGNR' },
  TRACKNUMBER: { id3: 'TRCK', id3v22: 'TRK', info: 'ITRK' },
  ENCODER: { id3: 'TSSE', id3v22: 'TSS', info: 'ISFT' },
  ENCODED_BY: { id3: 'TENC', id3v22: 'TEN', info: 'ITCH' },
  LANGUAGE: { id3: 'TLAN', id3v22: 'TLA', info: 'ILNG' },
  ALBUMARTIST: { id3: 'TPE2', id3v22: 'TP2' },
  CONDUCTOR: { id3: 'TPE3', id3v22: 'TP3' },
  REMIXER: { id3: 'TPE4', id3v22: 'TP4' },
  COMPOSER: { id3: 'TCOM', id3v22: 'TCM' },
  LYRICIST: { id3: 'TEXT', id3v22: 'TXT' },
  LYRICS: { id3: 'USLT', id3v22: 'ULT' },
  DISCNUMBER: { id3: 'TPOS', id3v22: 'TPA' },
  GROUPING: { id3: 'TIT1', id3v22: 'TT1' },
  SUBTITLE: { id3: 'TIT3', id3v22: 'TT3' },
  BPM: { id3: 'TBPM', id3v22: 'TBP' },
  INITIALKEY: { id3: 'TKEY', id3v22: 'TKE' },
  ISRC: { id3: 'TSRC', id3v22: 'TRC' },
  PUBLISHER: { id3: 'TPUB', id3v22: 'TPB' },
  ENGINEER: { info: 'IENG' },
  KEYWORDS: { info: 'IKEY' },
  SUBJECT: { info: 'ISBJ' },
  SOURCE: { info: 'ISRC' },
};
/** Second spellings, which are read but not written. */
const OTHER_IDS: Readonly<Record<string, string>> = { TYER: 'DATE', IPRT: 'TRACKNUMBER' };

export const idOfTag = (naming: Naming, name: string): string | undefined => NAMES[name]?.[naming];

export const tagOfId = (naming: Naming, id: string): string | undefined =>
  Object.keys(NAMES).find((name) => NAMES[name][naming] === id) ?? OTHER_IDS[id];

/** Levels and checksums of the old audio, and the padding of its old encoding. */
export const isStaleTag = (name: string): boolean =>
  /^(REPLAYGAIN_|R128_|MP3GAIN_|ACCURATERIP|(iTunNORM|iTunSMPB|PeakValue|AverageLevel)$)/i.test(name);

/** Text up to its first zero. WAV and AIFF name no encoding, and Latin-1 is hardly ever valid UTF-8. */
export function looseText(bytes: Buffer): string {
  const text = bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes;
  return text.toString(isUtf8(text) ? 'utf8' : 'latin1');
}

/** UTF-8, cut between characters. */
export function utf8Within(text: string, mostBytes: number): Buffer {
  const bytes = Buffer.alloc(mostBytes);
  return bytes.subarray(0, bytes.write(text));
}

/** A file often says the same thing in two places. Those added last replace the others of their name. */
export function addTags(metadata: Metadata, tags: Tag[]): void {
  const kept = tags.filter(([name, value]) => value !== '' && !isStaleTag(name));
  const names = new Set(kept.map(([name]) => name));
  metadata.tags = [...metadata.tags.filter(([name]) => !names.has(name)), ...kept].slice(0, MAX_ITEMS);
}

/** Adds the tags of the format's own fields. ID3 states its encoding, so what came from there stands. */
export function addOwnTags(metadata: Metadata, tags: Tag[]): void {
  const fromId3 = metadata.tags;
  addTags(metadata, tags);
  addTags(metadata, fromId3);
  metadata.hasOwnTags ||= metadata.tags.length > fromId3.length;
}

export function valuesByName(tags: Tag[]): Map<string, string[]> {
  const values = new Map<string, string[]>();
  for (const [name, value] of tags) (values.get(name) ?? values.set(name, []).get(name)!).push(value);
  return values;
}

/** The tags that have an id in WAV's INFO list or among AIFF's text chunks, each with one value. */
export function tagsNamedIn(naming: Naming, tags: Tag[]): [id: string, text: string][] {
  return [...valuesByName(tags)].flatMap(([name, values]): [string, string][] => {
    const id = idOfTag(naming, name);
    return id ? [[id, values.join('; ')]] : [];
  });
}
