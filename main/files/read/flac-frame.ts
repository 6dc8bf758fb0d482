// One FLAC frame, as RFC 9639 has it. Doubles hold every sum exactly: 33 bits of sample, 15 of weight, 32 terms.
import { BadBits, BitReader } from './bit-reader.js';

export interface FlacFrame {
  samples: Float64Array[];
  bytes: number;
  /** That of its first sample if block sizes vary, and otherwise its own. */
  number: number;
  hasVariableSize: boolean;
}

const FIXED_WEIGHTS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
const [LEFT_SIDE, SIDE_RIGHT, MID_SIDE] = [8, 9, 10];

function crcOf(width: number, polynomial: number): (bytes: Uint8Array) => number {
  const table = Uint16Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << (width - 8);
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc >> (width - 1) ? polynomial : 0);
    return crc;
  });
  return (bytes) =>
    bytes.reduce((crc, byte) => ((crc << 8) & ((1 << width) - 1)) ^ table[(crc >> (width - 8)) ^ byte], 0);
}
const crc8 = crcOf(8, 0x107);
const crc16 = crcOf(16, 0x18005);

function check(isAllowed: boolean): void {
  if (!isAllowed) throw new BadBits();
}

function readResidual(bits: BitReader, out: Float64Array, order: number): void {
  const method = bits.unsigned(2);
  const partitionSize = out.length / (1 << bits.unsigned(4));
  check(method < 2 && Number.isInteger(partitionSize) && partitionSize >= order);
  for (let i = order, end = partitionSize; end <= out.length; end += partitionSize) {
    const width = bits.unsigned(4 + method);
    if (width === (16 << method) - 1) {
      for (const plainWidth = bits.unsigned(5); i < end; i++) out[i] = bits.signed(plainWidth);
    }
    for (; i < end; i++) {
      const folded = bits.unary() * (1 << width) + bits.unsigned(width);
      out[i] = folded & 1 ? -(folded + 1) / 2 : folded / 2;
    }
  }
}

function readPredicted(bits: BitReader, out: Float64Array, type: number, depth: number): void {
  const isFixed = type < 32;
  const order = isFixed ? type - 8 : type - 31;
  check(order >= 0 && order <= out.length && (!isFixed || order < FIXED_WEIGHTS.length));
  for (let i = 0; i < order; i++) out[i] = bits.signed(depth);
  const precision = isFixed ? 0 : bits.unsigned(4) + 1;
  const scale = isFixed ? 1 : 2 ** -bits.signed(5);
  const weights = isFixed
    ? FIXED_WEIGHTS[order]
    : Array.from({ length: order }, () => bits.signed(precision));
  readResidual(bits, out, order);
  for (let i = order; i < out.length; i++) {
    let sum = 0;
    for (let k = 0; k < order; k++) sum += weights[k] * out[i - 1 - k];
    out[i] += Math.floor(sum * scale);
  }
}

function readSubframe(bits: BitReader, size: number, fullDepth: number): Float64Array {
  const type = bits.unsigned(7);
  const wasted = bits.unsigned(1) ? bits.unary() + 1 : 0;
  const depth = fullDepth - wasted;
  check(type < 64 && depth > 0);
  const out = new Float64Array(size);
  if (type === 0) out.fill(bits.signed(depth));
  else if (type === 1) for (let i = 0; i < size; i++) out[i] = bits.signed(depth);
  else readPredicted(bits, out, type, depth);
  const scale = 2 ** wasted;
  return wasted > 0 ? out.map((sample) => sample * scale) : out;
}

/** Coded as UTF-8 codes a character, but up to 36 bits. */
function readNumber(bits: BitReader): number {
  const lead = bits.unsigned(8);
  const ones = Math.clz32(~lead << 24);
  let number = lead & (0x7f >> ones);
  for (let more = 1; more < Math.min(ones, 7); more++) number = number * 64 + (bits.unsigned(8) & 63);
  return number;
}

function undoStereo([first, second]: Float64Array[], mode: number): void {
  for (let i = 0; i < first.length; i++) {
    if (mode === MID_SIDE) first[i] += Math.ceil(second[i] / 2);
    if (mode === SIDE_RIGHT) first[i] += second[i];
    else second[i] = first[i] - second[i];
  }
}

/** The frame at the start of `bytes`. Throws `BadBits` unless it is whole and its checksums hold. */
export function readFrame(bytes: Uint8Array, channels: number, depth: number): FlacFrame {
  const bits = new BitReader(bytes);
  check(bits.unsigned(15) === 0x7ffc);
  const [variable, sizeCode, rateCode, mode] = [1, 4, 4, 4, 4].map((count) => bits.unsigned(count));
  check(sizeCode > 0 && mode <= MID_SIDE && (mode < LEFT_SIDE ? mode + 1 : 2) === channels);
  const number = readNumber(bits);
  let size = sizeCode === 1 ? 192 : sizeCode < 6 ? 144 << sizeCode : 1 << sizeCode;
  if (sizeCode === 6 || sizeCode === 7) size = bits.unsigned(8 * (sizeCode - 5)) + 1;
  if (rateCode >= 12) bits.unsigned(rateCode === 12 ? 8 : 16);
  check(crc8(bytes.subarray(0, bits.align())) === bits.unsigned(8));

  const side = mode === SIDE_RIGHT ? 0 : mode >= LEFT_SIDE ? 1 : -1;
  const samples = Array.from({ length: channels }, (_, c) =>
    readSubframe(bits, size, depth + Number(c === side)),
  );
  check(crc16(bytes.subarray(0, bits.align())) === bits.unsigned(16));
  if (mode >= LEFT_SIDE) undoStereo(samples, mode);
  return { samples, bytes: bits.align(), number, hasVariableSize: variable === 1 };
}
