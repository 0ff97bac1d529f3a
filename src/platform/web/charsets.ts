// Encodings without iconv-lite, which needs Node's Buffer. TextDecoder can only decode, so we encode with a reverse
// table built from its output.
import type { Charset } from '../types';

const known = new Map<string, Charset>();

export function charset(label: string): Charset | undefined {
  const [, bits, order] = /^utf-(16|32)([bl])e$/.exec(label) ?? [];
  try {
    if (!known.has(label)) known.set(label, bits ? unicode(Number(bits) / 8, order === 'l') : legacy(label));
    return known.get(label);
  } catch {
    return undefined;
  }
}

function unicode(width: number, littleEndian: boolean): Charset {
  const shifts = Array.from({ length: width }, (_, at) => 8 * (littleEndian ? at : width - 1 - at));
  const write = (bytes: Uint8Array): string =>
    Array.from({ length: Math.ceil(bytes.length / width) }, (_, unit) => {
      const code = shifts.reduce((sum, shift, at) => sum + bytes[unit * width + at] * 2 ** shift, 0);
      return code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
    }).join('');
  const encode = (text: string): Uint8Array => {
    const units = width === 2 ? text.split('') : [...text];
    return new Uint8Array(width * units.length).map(
      (_, at) => units[Math.floor(at / width)].codePointAt(0)! >> shifts[at % width],
    );
  };
  return { decoder: () => ({ write, end: () => '' }), encode };
}

function legacy(label: string): Charset {
  const { encoding } = new TextDecoder(label);
  // TextDecoder treats ASCII and ISO-8859-1, -9 and -11 as Windows code pages. `exact` corrects the bytes that differ.
  const isAlias = encoding.startsWith('windows') && !/125\d|874/.test(label);
  const exact = (char: string, byte: number): string =>
    byte < 0x80 || !/ascii|ansi/i.test(label) ? (byte < 0xa0 ? String.fromCharCode(byte) : char) : '\ufffd';
  const decoder: Charset['decoder'] = () => {
    const web = new TextDecoder(label);
    const write = (bytes: Uint8Array): string => web.decode(bytes, { stream: true });
    const corrected = (bytes: Uint8Array): string =>
      write(bytes).replace(/[^\0-~]/g, (char, at) => exact(char, bytes[at]));
    return { write: isAlias ? corrected : write, end: () => web.decode() };
  };
  const [spellings, probe] = [new Map<string, number[]>(), decoder()];
  for (let code = 0xffff; code >= 0; code = code === 0x8100 ? 0xff : code - 1) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    spellings.set(probe.write(Uint8Array.from(bytes)) + probe.end(), bytes);
  }
  spellings.delete('\ufffd');
  return { decoder, encode: (text) => Uint8Array.from([...text].flatMap((char) => spellings.get(char) ?? 0x3f)) };
}
