// The tags and pictures that FLAC, Vorbis and Opus share.
import { fieldsIn } from '../write/fields.js';
import { MAX_ITEMS, type Metadata, type Picture, type Tag } from './model.js';
import { slice } from '../containers/source.js';
import { addOwnTags, isStaleTag } from './text-tags.js';

export const MASK_TAG = 'WAVEFORMATEXTENSIBLE_CHANNEL_MASK';

export function pictureOfBlock(block: Buffer): Picture {
  const sized = (at: number) => slice(block, at + 4, block.readUInt32BE(at));
  const mimeType = sized(4);
  const description = sized(8 + mimeType.length);
  return {
    role: block.readUInt32BE(0),
    mimeType: mimeType.toString('latin1'),
    description: description.toString(),
    data: sized(28 + mimeType.length + description.length),
  };
}

/** The picture's size and depth are left at 0, for unknown. */
export function blockOfPicture({ role, mimeType, description, data }: Picture): Buffer {
  const { uint } = fieldsIn('big-endian');
  const sized = (bytes: Buffer) => [uint(4, bytes.length), bytes];
  const texts = [mimeType, description].flatMap((text) => sized(Buffer.from(text)));
  return Buffer.concat([uint(4, role), ...texts, Buffer.alloc(16), ...sized(data)]);
}

export function commentBlock(vendor: Buffer, comments: Buffer[]): Buffer {
  const { uint } = fieldsIn('little-endian');
  const entries = comments.flatMap((comment) => [uint(4, comment.length), comment]);
  return Buffer.concat([uint(4, vendor.length), vendor, uint(4, comments.length), ...entries]);
}

export function splitComments(block: Buffer): { vendor: Buffer; comments: Buffer[] } {
  const sized = (at: number) => slice(block, at + 4, block.readUInt32LE(at));
  const vendor = sized(0);
  let at = 8 + vendor.length;
  const comments = Array.from({ length: Math.min(block.readUInt32LE(at - 4), MAX_ITEMS) }, () => {
    const comment = sized(at);
    at += 4 + comment.length;
    return comment;
  });
  return { vendor, comments };
}

/** Samplers and game engines read a loop from LOOPSTART and LOOPLENGTH, in frames. */
function takeLoop(tags: Tag[], metadata: Metadata): Tag[] {
  const values = new Map(tags.filter(([, value]) => /^\d{1,10}$/.test(value)));
  const startFrame = Number(values.get('LOOPSTART'));
  const endFrame = startFrame + Number(values.get('LOOPLENGTH'));
  if (!(endFrame > startFrame && endFrame < 2 ** 32)) return tags;
  metadata.loops = [{ startFrame, endFrame, direction: 'forward' }];
  return tags.filter(([name]) => name !== 'LOOPSTART' && name !== 'LOOPLENGTH');
}

/** Adds what the comments say, and returns them as a block without the stale ones. */
export function readComments(block: Buffer, metadata: Metadata): Buffer {
  const { vendor, comments } = splitComments(block);
  const tags: Tag[] = [];
  const kept = comments.filter((comment) => {
    const split = comment.indexOf('=');
    const name = comment.toString('latin1', 0, split).toUpperCase();
    const value = comment.toString('utf8', split + 1);
    if (name === MASK_TAG) {
      if (/^0x[0-9a-f]{1,8}$/i.test(value)) metadata.channelMask = Number(value);
    } else if (name === 'METADATA_BLOCK_PICTURE') {
      metadata.pictures.push(pictureOfBlock(Buffer.from(value, 'base64')));
      metadata.hasOwnTags = true;
    } else if (split > 0) tags.push([name, value]);
    return !isStaleTag(name);
  });
  addOwnTags(metadata, takeLoop(tags, metadata));
  return commentBlock(vendor, kept);
}
