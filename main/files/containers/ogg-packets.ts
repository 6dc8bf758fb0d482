import { bodyOf, continuesPacket, PAGE_HEAD_BYTES, sequenceOf } from './ogg-pages.js';

/** More than any packet of audio. Only tags with a picture are longer, and they are cut short. */
const MAX_PACKET_BYTES = 1 << 18;

/** Puts one stream's packets together from its pages. One that lost a part is dropped. */
export class OggPackets {
  private unfinished: Buffer | undefined;
  private sequence = -1;

  endedBy(page: Buffer): Buffer[] {
    const packets: Buffer[] = [];
    const body = bodyOf(page);
    if (sequenceOf(page) !== this.sequence + 1) this.unfinished = undefined;
    this.sequence = sequenceOf(page);
    let before = continuesPacket(page) ? this.unfinished : Buffer.alloc(0);
    let [start, end] = [0, 0];
    const joined = () =>
      before && Buffer.concat([before, body.subarray(start, end)]).subarray(0, MAX_PACKET_BYTES);
    for (const segment of page.subarray(PAGE_HEAD_BYTES, PAGE_HEAD_BYTES + page[26])) {
      end += segment;
      if (segment === 255) continue;
      const packet = joined();
      if (packet) packets.push(packet);
      [before, start] = [Buffer.alloc(0), end];
    }
    this.unfinished = joined();
    return packets;
  }
}
