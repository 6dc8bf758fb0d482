// The formats that are left to FFmpeg. Each holds its own audio: none is a playlist or a script that names other files.
import type { InputFile } from '../input-file.js';

/** How the file starts, in hexadecimal where it is not text; its name for a user; and FFmpeg's demuxer. */
const FORMATS: readonly (readonly [RegExp | string, string, string])[] = [
  [
    /^....(ftyp(?!hei[cx]|mif1|msf1|avi[fs]|crx )|moov|mdat)|^\0...(wide|free|skip)/s,
    'MP4 or QuickTime',
    'mov',
  ],
  ['1a45dfa3', 'Matroska or WebM', 'matroska'],
  ['3026b2758e66cf11', 'Windows Media', 'asf'],
  [/^RIFF....AVI /s, 'AVI', 'avi'],
  ['464c5601', 'Flash Video', 'flv'],
  ['000001ba', 'MPEG video', 'mpeg'],
  [/^(?=.*\0)(G.{187}){4}|^(?=.*\0)(....G.{187}){4}/s, 'MPEG transport stream', 'mpegts'],
  ['060e2b34020501010d010201', 'MXF', 'mxf'],
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'AAC', 'aac'],
  [/^\xff[\xf4\xf5\xfc\xfd]/, 'MP2', 'mp3'],
  ['0b77', 'AC-3', 'ac3'],
  ['7ffe8001', 'DTS', 'dts'],
  [/^....\xf8ro\xba/s, 'TrueHD', 'truehd'],
  [/^wvpk...\0/s, 'WavPack', 'wv'],
  [/^MAC .[^ -~]/s, "Monkey's Audio", 'ape'],
  [/^TTA1.\0/s, 'True Audio', 'tta'],
  [/^tBaK/, 'TAK', 'tak'],
  [/^MPCK/, 'Musepack', 'mpc8'],
  ['4d502b07', 'Musepack', 'mpc'],
  [/^ajkg/, 'Shorten', 'shn'],
  [/^\.snd\0/, 'Sun AU', 'au'],
  [/^#!AMR/, 'AMR', 'amr'],
  ['445344201c00', 'DSD', 'dsf'],
  [/^FRM8\0|^FORM....(8SVX|16SV)/s, 'IFF', 'iff'],
  [/^Creative Voice File/, 'Creative Voice', 'voc'],
  [/^NIST_1A\n/, 'NIST SPHERE', 'nistsphere'],
  [/^\.SoX/, 'SoX', 'sox'],
  [/^\.RMF\0/, 'RealMedia', 'rm'],
  [/^\x64\xa3.\0/s, 'IRCAM', 'ircam'],
];

/** How the containers that hold any codec name the usual ones. */
const CODECS: readonly (readonly [RegExp, string])[] = [
  [/stsd.{12}alac|A_ALAC/s, 'ALAC'],
  [/stsd.{12}mp4a|A_AAC/s, 'AAC'],
  [/stsd.{12}Opus|A_OPUS/s, 'Opus'],
  [/stsd.{12}fLaC|A_FLAC/s, 'FLAC'],
  [/stsd.{12}(ac|ec)-3|A_E?AC3/s, 'AC-3'],
  [/stsd.{12}(sowt|twos|in24|lpcm|ipcm)|A_PCM/s, 'PCM'],
  [/A_VORBIS/, 'Vorbis'],
];
/** An MP4's index is at one end or the other. */
const INDEX_BYTES = 1 << 20;

export const AUDIO_EXTENSIONS: readonly string[] = [
  'wav wave bwf rf64 w64 aif aiff aifc caf flac mp3 ogg oga opus',
  'aac ac3 amr ape au dff dsf dts eac3 m4a m4b m4r mka mp2 mpc shn snd spx tak tta voc wma wv',
  '3gp avi flv m2ts m4v mkv mov mp4 mpeg mpg mxf ogv vob webm wmv',
].flatMap((line) => line.split(' '));

export function otherFormatOf(file: InputFile): { name: string; demuxer: string } | undefined {
  const bytes = file.read(0, 1024);
  const [text, hex] = [bytes.toString('latin1'), bytes.toString('hex', 0, 16)];
  const found = FORMATS.find(([start]) =>
    typeof start === 'string' ? hex.startsWith(start) : start.test(text),
  );
  return found && { name: found[1], demuxer: found[2] };
}

/** With its codec's name, where that can be found. */
export function fullNameOf(file: InputFile, format: { name: string; demuxer: string }): string {
  const ends = ['mov', 'matroska'].includes(format.demuxer) ? [0, Math.max(0, file.size - INDEX_BYTES)] : [];
  const index = ends.map((at) => file.read(at, INDEX_BYTES).toString('latin1')).join('');
  const codec = CODECS.find(([pattern]) => pattern.test(index))?.[1];
  return codec ? `${codec} in ${format.name}` : format.name;
}
