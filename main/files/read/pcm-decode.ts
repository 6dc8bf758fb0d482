/** How one sample is stored. Integers fill their bytes from the top, unless `shift` says how far down they sit. */
export interface Encoding {
  kind: 'signed' | 'unsigned' | 'float' | 'mu-law' | 'a-law';
  bytes: number;
  littleEndian: boolean;
  shift?: number;
}

/** Decodes `out.length` samples, the first at byte `at` and the rest `stride` bytes apart. */
export type Decode = (view: DataView, at: number, stride: number, out: Float32Array) => void;

// G.711 stores a sign, three bits of exponent and four of mantissa, with some or all of the bits inverted.
function muLaw(byte: number): number {
  const code = ~byte & 0xff;
  const magnitude = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
  return (code & 0x80 ? 0 - magnitude : magnitude) / 32768;
}

function aLaw(byte: number): number {
  const code = byte ^ 0x55;
  const exponent = (code >> 4) & 7;
  const base = ((code & 15) << 4) + 8;
  return ((code & 0x80 ? 1 : -1) * (exponent === 0 ? base : (base + 256) << (exponent - 1))) / 32768;
}

const BYTE_VALUES = {
  'mu-law': muLaw,
  'a-law': aLaw,
  unsigned: (byte: number) => (byte - 128) / 128,
  signed: (byte: number) => ((byte << 24) >> 24) / 128,
};

/** Faster than through the `DataView`. Every system that we run on is little-endian. */
const copyFloats: Decode = (view, at, stride, out) => {
  const floats = new Float32Array(view.buffer, view.byteOffset, view.byteLength >> 2);
  const step = stride >> 2;
  for (let i = 0, from = at >> 2; i < out.length; i++, from += step) out[i] = floats[from];
};

/** Each encoding has a loop of its own, so that the compiler sees one kind of read in each. */
export function decoderFor({ kind, bytes, littleEndian, shift = 0 }: Encoding): Decode {
  if (kind !== 'float' && bytes === 1) {
    const table = Float32Array.from({ length: 256 }, (_, byte) => BYTE_VALUES[kind](byte));
    return (view, at, stride, out) => {
      for (let i = 0; i < out.length; i++, at += stride) out[i] = table[view.getUint8(at)];
    };
  }
  switch (`${kind} ${8 * bytes}`) {
    case 'signed 16':
      return (view, at, stride, out) => {
        for (let i = 0; i < out.length; i++, at += stride) out[i] = view.getInt16(at, littleEndian) / 32768;
      };
    case 'signed 24': {
      const [top, rest] = littleEndian ? [2, 0] : [0, 1];
      return (view, at, stride, out) => {
        for (let i = 0; i < out.length; i++, at += stride)
          out[i] = ((view.getInt8(at + top) << 16) | view.getUint16(at + rest, littleEndian)) / 8388608;
      };
    }
    case 'signed 32':
      return (view, at, stride, out) => {
        for (let i = 0; i < out.length; i++, at += stride)
          out[i] = (view.getInt32(at, littleEndian) << shift) / 2147483648;
      };
    case 'float 32':
      return (view, at, stride, out) => {
        if (littleEndian && view.byteOffset % 4 === 0) return copyFloats(view, at, stride, out);
        for (let i = 0; i < out.length; i++, at += stride) out[i] = view.getFloat32(at, littleEndian);
      };
    case 'float 64':
      return (view, at, stride, out) => {
        for (let i = 0; i < out.length; i++, at += stride) out[i] = view.getFloat64(at, littleEndian);
      };
    default:
      throw new Error(`${8 * bytes}-bit ${kind} samples are not supported`);
  }
}
