import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { canonicalizeXml, diffXml, equalXml, formatDiff, hashXml, patchXml } from '../src';
import { eachChange } from '../src/diff/changes/list';
import { match } from '../src/diff/match/match';
import { equalTrees } from '../src/compare/lenient/equality';
import { normalize } from '../src/compare/normalize';
import { resolveOptions } from '../src/rules/resolve';
import { readXml } from '../src/xml/read/read';
import { comparison, seeded } from './support/arbitraries';

const holds = (law, runs = 1500) => fc.assert(fc.property(comparison, law), seeded(runs));
const diffgram = (a, b, options) => formatDiff(diffXml(a, b, options), 'diffgram');

test('a document equals itself, and swapping the inputs keeps the verdict', () => {
  holds(({ a, b, options }) => {
    expect(equalXml(a, a, options)).toBe(true);
    expect(equalXml(a, b, options)).toBe(equalXml(b, a, options));
  });
});

test('the verdict, the list of changes and the canonical forms agree', () => {
  holds(({ a, b, options }) => {
    const equal = equalXml(a, b, options);
    expect(diffXml(a, b, options).changes.length === 0).toBe(equal);
    expect(canonicalizeXml(a, options) === canonicalizeXml(b, options)).toBe(equal);
  });
});

test('the hash is SHA-256 of the canonical form, which equals its document', () => {
  holds(({ a, options }) => {
    const canonical = canonicalizeXml(a, options);
    expect(hashXml(a, options)).toBe(createHash('sha256').update(canonical).digest('hex'));
    const withoutDtd = { ...options, ignoreDtd: true };
    expect(equalXml(canonicalizeXml(a, withoutDtd), a, withoutDtd)).toBe(true);
  });
});

test('patching the first document with the diff gives one equal to the second', () => {
  holds(({ a, b, options }) => {
    expect(canonicalizeXml(patchXml(a, diffgram(a, b, options)), options)).toBe(canonicalizeXml(b, options));
  }, 4000);
});

test('so does patching it with the diff as RFC 5261', () => {
  holds(({ a, b, options }) => {
    const patch = formatDiff(diffXml(a, b, options), 'rfc5261');
    expect(canonicalizeXml(patchXml(a, patch), options)).toBe(canonicalizeXml(b, options));
  }, 3000);
});

test('an empty patch returns its input byte for byte', () => {
  holds(({ a, options }) => {
    const bytes = Buffer.from(a);
    expect(Buffer.from(patchXml(bytes, diffgram(bytes, a, options)))).toEqual(bytes);
  }, 500);
});

test('bytes outside the changed nodes survive a patch', () => {
  holds(({ a, options }) => {
    const at = a.lastIndexOf('</');
    fc.pre(at > a.indexOf('xmlns:xsi'));
    const withValue = (value) => `${a.slice(0, at)}<edited  v = 'kept'>${value}</edited >${a.slice(at)}`;
    expect(patchXml(withValue('old'), diffgram(withValue('old'), withValue('new'), options))).toBe(withValue('new'));
  });
});

test('a hash only nominates: with every hash the same, the verdict stands', () => {
  holds(({ a, b, options }) => {
    const settings = resolveOptions(options);
    const [left, right] = [a, b].map((text) => normalize(readXml(text, 'test', settings), settings));
    left.hashes.fill(0);
    right.hashes.fill(0);
    const equal = equalXml(a, b, options);
    expect(equalTrees(left, right)).toBe(equal);
    expect([...eachChange(match(left, right))].length === 0).toBe(equal);
  });
});
