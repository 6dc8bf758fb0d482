// Genres by number: ID3v1's 80, and the rest that Winamp added.
const GENRES = [
  'Blues,Classic Rock,Country,Dance,Disco,Funk,Grunge,Hip-Hop,Jazz,Metal',
  'New Age,Oldies,Other,Pop,R&B,Rap,Reggae,Rock,Techno,Industrial',
  'Alternative,Ska,Death Metal,Pranks,Soundtrack,Euro-Techno,Ambient,Trip-Hop,Vocal,Jazz+Funk',
  'Fusion,Trance,Classical,Instrumental,Acid,House,Game,Sound Clip,Gospel,Noise',
  'AlternRock,Bass,Soul,Punk,Space,Meditative,Instrumental Pop,Instrumental Rock,Ethnic,Gothic',
  'Darkwave,Techno-Industrial,Electronic,Pop-Folk,Eurodance,Dream,Southern Rock,Comedy,Cult,Gangsta',
  'Top 40,Christian Rap,Pop/Funk,Jungle,Native American,Cabaret,New Wave,Psychedelic,Rave,Showtunes',
  'Trailer,Lo-Fi,Tribal,Acid Punk,Acid Jazz,Polka,Retro,Musical,Rock & Roll,Hard Rock',
  'Folk,Folk-Rock,National Folk,Swing,Fast Fusion,Bebop,Latin,Revival,Celtic,Bluegrass',
  'Avantgarde,Gothic Rock,Progressive Rock,Psychedelic Rock,Symphonic Rock',
  'Slow Rock,Big Band,Chorus,Easy Listening,Acoustic',
  'Humour,Speech,Chanson,Opera,Chamber Music,Sonata,Symphony,Booty Bass,Primus,Porn Groove',
  'Satire,Slow Jam,Club,Tango,Samba,Folklore,Ballad,Power Ballad,Rhythmic Soul,Freestyle',
  'Duet,Punk Rock,Drum Solo,A Cappella,Euro-House,Dance Hall,Goa,Drum & Bass,Club-House,Hardcore',
  'Terror,Indie,BritPop,Afro-Punk,Polsk Punk,Beat,Christian Gangsta Rap,Heavy Metal,Black Metal,Crossover',
  'Contemporary Christian,Christian Rock,Merengue,Salsa,Thrash Metal,Anime,JPop,Synthpop,Abstract,Art Rock',
  'Baroque,Bhangra,Big Beat,Breakbeat,Chillout,Downtempo,Dub,EBM,Eclectic,Electro',
  'Electroclash,Emo,Experimental,Garage,Global,IDM,Illbient,Industro-Goth,Jam Band,Krautrock',
  'Leftfield,Lounge,Math Rock,New Romantic,Nu-Breakz,Post-Punk,Post-Rock,Psytrance,Shoegaze,Space Rock',
  'Trop Rock,World Music,Neoclassical,Audiobook,Audio Theatre',
  'Neue Deutsche Welle,Podcast,Indie Rock,G-Funk,Dubstep,Garage Rock,Psybient',
].flatMap((line) => line.split(','));

export const genreOfNumber = (number: number): string | undefined => GENRES[number];

function genreOfCode(code: string): string | undefined {
  if (/^\d+$/.test(code)) return genreOfNumber(Number(code));
  return code === 'RX' ? 'Remix' : code === 'CR' ? 'Cover' : undefined;
}

/** ID3v2.4 writes a code as "18". Before that it was "(18)", perhaps with more codes and then free text. */
export function genresOfId3(value: string): string[] {
  const [, codes, text] = /^((?:\((?:\d+|RX|CR)\))*)(.*)$/s.exec(value)!;
  const names = (codes.match(/\w+/g) ?? []).map((code) => genreOfCode(code) ?? `(${code})`);
  return [...new Set([...names, genreOfCode(text) ?? text.replace(/^\(\(/, '(')])].filter(Boolean);
}
