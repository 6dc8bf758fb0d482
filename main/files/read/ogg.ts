// An Ogg file is a chain of links. Each starts with the first pages of all its streams, and its first sound is read.
import type { InputFile } from '../input-file.js';
import type { Codec, Decoded } from './codec-reader.js';
import type { OggLink } from './ogg-link.js';
import { bodyOf, endsStream, OggPages, serialOf, startsStream } from '../containers/ogg-pages.js';
import { openOpus } from './opus.js';
import { NeedsFfmpeg, type AudioInfo } from './reader.js';
import { openVorbis } from './vorbis.js';

function openLink(page: Buffer): Promise<OggLink> | undefined {
  const head = bodyOf(page);
  if (head.toString('latin1', 0, 7) === '\x01vorbis') return openVorbis(head);
  return head.toString('latin1', 0, 8) === 'OpusHead' ? openOpus(head) : undefined;
}

const kindOf = (page: Buffer): string =>
  `Ogg ${/FLAC|Speex|theora/.exec(bodyOf(page).toString('latin1', 0, 8))?.[0] ?? 'of an unknown kind'}`;

const describe = ({ channels, sampleRate }: AudioInfo): string =>
  `${channels} ${channels === 1 ? 'channel' : 'channels'} at ${sampleRate} Hz`;

export async function openOgg(file: InputFile): Promise<Codec> {
  const pages = new OggPages(file);
  const first = pages.next();
  if (!first || first.isAfterGap) throw new Error('the Ogg header is damaged or cut off');
  const firstPage = first.page;
  const firstLink = await openLink(firstPage);
  if (!firstLink) throw new NeedsFfmpeg(kindOf(firstPage), 'ogg');
  const { info } = firstLink;
  const warnings: string[] = [];
  const damage: Decoded = { planes: [], sampleRate: info.sampleRate, isDamaged: true };
  let link = firstLink;

  async function startLink(page: Buffer): Promise<void> {
    const next = await openLink(page);
    if (!next) throw new Error(`a later part of it is ${kindOf(page)}; convert it to WAV`);
    link.free();
    link = next;
    if (describe(next.info) !== describe(info))
      throw new Error(
        `it is a chain that changes from ${describe(info)} to ${describe(next.info)}; split it, or convert it to WAV`,
      );
  }

  async function* decodeAll(): AsyncGenerator<Decoded, undefined> {
    let last = firstPage;
    let isPastStarts = false;
    yield* await link.decode(firstPage);
    for (let next = pages.next(); next; next = pages.next()) {
      const { page, isAfterGap } = next;
      const isNewLink = isPastStarts && startsStream(page);
      isPastStarts = !startsStream(page);
      if (isNewLink) {
        yield* await link.decode(undefined);
        await startLink(page);
      }
      // A tag between two links is a gap too, but nothing was lost in it.
      if (isAfterGap && !(isNewLink && endsStream(last))) yield damage;
      if (isNewLink || (serialOf(page) === serialOf(last) && !endsStream(last)))
        yield* await link.decode((last = page));
    }
    if (!endsStream(last)) warnings.push('the file is cut off: its last page is missing');
    yield* await link.decode(undefined);
  }

  const decoded = decodeAll();
  return {
    info,
    warnings,
    feed: pages,
    decode: async () => (await decoded.next()).value,
    free: () => link.free(),
  };
}
