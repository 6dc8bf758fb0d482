// Text tags, their names in each format, and those that a render makes false.
import { MAX_ITEMS, type Metadata, type Tag } from './model.js';

export type Naming = 'id3' | 'id3v22' | 'info' | 'aiff' | 'mp4';

const NAMES: Readonly<Record<string, Partial<Record<Naming, string>>>> = {
  TITLE: { id3: 'TIT2', id3v22: 'TT2', info: 'INAM', aiff: 'NAME', mp4: '©nam' },
  ARTIST: { id3: 'TPE1', id3v22: 'TP1', info: 'IART', aiff: 'AUTH', mp4: '©ART' },
  COPYRIGHT: { id3: 'TCOP', id3v22: 'TCR', info: 'ICOP', aiff: '(c) ', mp4: 'cprt' },
  COMMENT: { id3: 'COMM', id3v22: 'COM', info: 'ICMT', aiff: 'ANNO', mp4: '©cmt' },
  ALBUM: { id3: 'TALB', id3v22: 'TAL', info: 'IPRD', mp4: '©alb' },
  DATE: { id3: 'TDRC', id3v22: 'TYE', info: 'ICRD', mp4: '©day' },
  GENRE: { id3: 'TCON', id3v22: 'TCO', info: 'IGNR', mp4: '©gen' },
  TRACKNUMBER: { id3: 'TRCK', id3v22: 'TRK', info: 'ITRK', mp4: 'trkn' },
  ENCODER: { id3: 'TSSE', id3v22: 'TSS', info: 'ISFT', mp4: '©too' },
  ENCODED_BY: { id3: 'TENC', id3v22: 'TEN', info: 'ITCH', mp4: '©enc' },
  LANGUAGE: { id3: 'TLAN', id3v22: 'TLA', info: 'ILNG' },
  ALBUMARTIST: { id3: 'TPE2', id3v22: 'TP2', mp4: 'aART' },
  CONDUCTOR: { id3: 'TPE3', id3v22: 'TP3' },
  REMIXER: { id3: 'TPE4', id3v22: 'TP4' },
  COMPOSER: { id3: 'TCOM', id3v22: 'TCM', mp4: '©wrt' },
  LYRICIST: { id3: 'TEXT', id3v22: 'TXT' },
  LYRICS: { id3: 'USLT', id3v22: 'ULT', mp4: '©lyr' },
  DISCNUMBER: { id3: 'TPOS', id3v22: 'TPA', mp4: 'disk' },
  GROUPING: { id3: 'TIT1', id3v22: 'TT1', mp4: '©grp' },
  SUBTITLE: { id3: 'TIT3', id3v22: 'TT3' },
  BPM: { id3: 'TBPM', id3v22: 'TBP', mp4: 'tmpo' },
  INITIALKEY: { id3: 'TKEY', id3v22: 'TKE' },
  ISRC: { id3: 'TSRC', id3v22: 'TRC' },
  PUBLISHER: { id3: 'TPUB', id3v22: 'TPB', mp4: '©pub' },
  COMPILATION: { id3: 'TCMP', id3v22: 'TCP', mp4: 'cpil' },
  TITLESORT: { id3: 'TSOT', id3v22: 'TST', mp4: 'sonm' },
  ARTISTSORT: { id3: 'TSOP', id3v22: 'TSP', mp4: 'soar' },
  ALBUMSORT: { id3: 'TSOA', id3v22: 'TSA', mp4: 'soal' },
  ALBUMARTISTSORT: { id3: 'TSO2', id3v22: 'TS2', mp4: 'soaa' },
  COMPOSERSORT: { id3: 'TSOC', id3v22: 'TSC', mp4: 'soco' },
  ORIGINALDATE: { id3: 'TDOR', id3v22: 'TOR' },
  ORIGINALARTIST: { id3: 'TOPE', id3v22: 'TOA' },
  ORIGINALALBUM: { id3: 'TOAL', id3v22: 'TOT' },
  ORIGINALLYRICIST: { id3: 'TOLY', id3v22: 'TOL' },
  ORIGINALFILENAME: { id3: 'TOFN', id3v22: 'TOF' },
  MEDIA: { id3: 'TMED', id3v22: 'TMT' },
  RELEASEDATE: { id3: 'TDRL' },
  DISCSUBTITLE: { id3: 'TSST' },
  MOOD: { id3: 'TMOO' },
  DESCRIPTION: { mp4: 'desc' },
  ENGINEER: { info: 'IENG' },
  KEYWORDS: { info: 'IKEY', mp4: 'keyw' },
  SUBJECT: { info: 'ISBJ' },
  SOURCE: { info: 'ISRC' },
};
/** Second spellings, which are read but not written. */
const OTHER_IDS: Readonly<Record<string, string>> = {
  TYER: 'DATE',
  TORY: 'ORIGINALDATE',
  XSOT: 'TITLESORT',
  XSOP: 'ARTISTSORT',
  XSOA: 'ALBUMSORT',
  IPRT: 'TRACKNUMBER',
  gnre: 'GENRE',
  '©swr': 'ENCODER',
  '©cpy': 'COPYRIGHT',
  '©des': 'DESCRIPTION',
};

/** MusicBrainz spells its names in words in ID3 and MP4, and taggers match the case. */
const DESCRIPTIONS = new Map([
  ['MUSICBRAINZ_ALBUMID', 'MusicBrainz Album Id'],
  ['MUSICBRAINZ_ARTISTID', 'MusicBrainz Artist Id'],
  ['MUSICBRAINZ_ALBUMARTISTID', 'MusicBrainz Album Artist Id'],
  ['MUSICBRAINZ_RELEASEGROUPID', 'MusicBrainz Release Group Id'],
  ['MUSICBRAINZ_RELEASETRACKID', 'MusicBrainz Release Track Id'],
  ['MUSICBRAINZ_WORKID', 'MusicBrainz Work Id'],
]);

/** What APE, AVI, CAF, Windows Media and FFmpeg call the same tags. */
const OTHER_NAMES = new Map([
  ['YEAR', 'DATE'],
  ['RECORDED DATE', 'DATE'],
  ['TRACK', 'TRACKNUMBER'],
  ['TRACK NUMBER', 'TRACKNUMBER'],
  ['DISC', 'DISCNUMBER'],
  ['ALBUM ARTIST', 'ALBUMARTIST'],
  ['ALBUM_ARTIST', 'ALBUMARTIST'],
  ['PRODUCT', 'ALBUM'],
  ['COMMENTS', 'COMMENT'],
  ['TEMPO', 'BPM'],
  ['KEY SIGNATURE', 'INITIALKEY'],
  ['ENCODING APPLICATION', 'ENCODER'],
  ['WM/YEAR', 'DATE'],
  ['WM/BEATSPERMINUTE', 'BPM'],
  ['WM/INITIALKEY', 'INITIALKEY'],
]);

export const descriptionOfTag = (name: string): string => DESCRIPTIONS.get(name) ?? name;

export function tagOfDescription(description: string): string {
  const name = description.toUpperCase();
  return [...DESCRIPTIONS].find(([, words]) => words.toUpperCase() === name)?.[0] ?? name;
}

/** For the formats that name their tags in words. */
export const tagOfName = (name: string): string =>
  OTHER_NAMES.get(name.toUpperCase()) ?? tagOfDescription(name);

export const idOfTag = (naming: Naming, name: string): string | undefined => NAMES[name]?.[naming];

export const tagOfId = (naming: Naming, id: string): string | undefined =>
  Object.keys(NAMES).find((name) => NAMES[name][naming] === id) ?? OTHER_IDS[id];

/** Levels and checksums of the old audio, and the padding of its old encoding. */
export const isStaleTag = (name: string): boolean =>
  /^(REPLAYGAIN_|R128_|MP3GAIN_|ACCURATERIP|(iTunNORM|iTunSMPB|iTunPGAP|Encoding Params|PeakValue|AverageLevel)$)/i.test(
    name,
  );

/** UTF-8, cut between characters. */
export function utf8Within(text: string, maxBytes: number): Buffer {
  const bytes = Buffer.alloc(maxBytes);
  return bytes.subarray(0, bytes.write(text));
}

/** A file often says the same thing in two places. Those added last replace the others of their name. */
export function addTags(metadata: Metadata, tags: Tag[]): void {
  const kept = tags.filter(([name, value]) => value !== '' && !isStaleTag(name));
  const names = new Set(kept.map(([name]) => name));
  metadata.tags = [...metadata.tags.filter(([name]) => !names.has(name)), ...kept].slice(0, MAX_ITEMS);
}

/** Adds the tags of the format's own fields. Those read earlier win, since ID3 states its encoding. */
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
