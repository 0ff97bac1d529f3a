import { deflateRawSync, crc32 as nativeCrc32 } from 'node:zlib';
import fc from 'fast-check';
import { diffXml, equalXml, formatDiff, mergeXml, patchXml, XmlError } from '../../src';
import { crc32, inflate } from '../../src/platform/web/inflate';
import { rawZip, spaces, zip } from '../support/zips';

const ENTRIES = [
  { name: 'a/doc.xml', content: '<r><v>1</v></r>' },
  { name: 'é.bin', content: Buffer.from([0, 1, 2]) },
];
const PARTS = Object.fromEntries(ENTRIES.map(({ name, content }) => [name, content]));
const PLAIN = zip(PARTS);
const listed = (a, b, options?) =>
  diffXml(zip(a), zip(b), options).changes.map(({ part, kind, node, before, after }) => [
    part,
    kind,
    node,
    (before ?? after).path,
  ]);

test.each([
  ['the order of entries', rawZip(ENTRIES.toReversed())],
  ['timestamps', zip(PARTS, { mtime: new Date('1999-01-01') })],
  ['compression', zip(PARTS, { level: 0 })],
  ['folder entries', rawZip([{ name: 'a/', method: 0 }, ...ENTRIES])],
  ['zip64', rawZip(ENTRIES, { zip64: true })],
  ['sizes after the data', rawZip(ENTRIES, { streamed: true })],
  ['a comment that looks like the end of an archive', rawZip(ENTRIES, { comment: `PK\x05\x06${'x'.repeat(30)}` })],
  ['backslashes in names', rawZip([{ ...ENTRIES[0], name: 'a\\doc.xml' }, ENTRIES[1]])],
  ['the layout of an XML part', zip({ ...PARTS, 'a/doc.xml': '<r>\n  <v>1</v>\n</r>' })],
  ['the encoding of an XML part', zip({ ...PARTS, 'a/doc.xml': Buffer.from('\ufeff<r><v>1</v></r>', 'utf16le') })],
  ['coming as an ArrayBuffer', new Uint8Array(PLAIN).buffer],
])('%s never counts', (_, other) => expect(equalXml(PLAIN, other)).toBe(true));

test('each change names its part, and no part is passed over', () => {
  const before = { 'doc.kml': '<r k="1"/>', 'gone.txt': '', 'image.png': 'x', 'page.html': '<p>a<br>' };
  const after = { 'doc.kml': '<r k="2"/>', 'new.xml': '<r/>', 'image.png': 'y', 'page.html': '<p>a <br>' };
  expect(listed(before, after)).toEqual([
    ['doc.kml', 'change', 'attribute', '/r/@k'],
    ['gone.txt', 'remove', 'part', '/'],
    ['image.png', 'change', 'part', '/'],
    ['new.xml', 'add', 'part', '/'],
    ['page.html', 'change', 'part', '/'],
  ]);
  expect(listed({}, { 'a.xml': '' })).toEqual([['a.xml', 'add', 'part', '/']]);
});

test('names in an old code page stay apart', () => {
  const [a, b] = [0xe4, 0xf6].map((byte) => rawZip([{ name: [byte] }]));
  expect(diffXml(a, b).changes.map(({ part }) => part)).toEqual(['%E4', '%F6']);
});

test('a package in a package is compared part by part, or by its bytes if it cannot be read', () => {
  const around = (inner) => ({ 'in.zip': inner });
  expect(listed(around(PLAIN), around(zip(PARTS, { level: 0 })))).toEqual([]);
  expect(listed(around(PLAIN), around(zip({ ...PARTS, 'a/doc.xml': '<r><v>2</v></r>' })))).toEqual([
    ['in.zip!a/doc.xml', 'change', 'text', '/r/v/text()'],
  ]);
  expect(listed(around(PLAIN), around(PLAIN.subarray(0, 50)))).toEqual([['in.zip', 'change', 'part', '/']]);
});

describe('rules', () => {
  const parts = (at, other) => ({
    'a.xml': `<r xmlns:p="urn:p" p:at="${at}"/>`,
    'b.xml': `<s>${other}</s>`,
    'c.bin': other,
  });

  test('hold in every part, also where a prefix is not bound', () => {
    expect(listed(parts(1, 'x'), parts(2, 'x'), { ignore: ['//@p:at'] })).toEqual([]);
    expect(listed(parts(1, 'x'), parts(2, 'y'), { ignore: ['//@p:at'] })).toHaveLength(2);
  });

  test('only leaves out the parts in which it selects nothing, and must select in one', () => {
    expect(listed(parts(1, 'x'), parts(2, 'y'), { only: ['/s'] })).toEqual([['b.xml', 'change', 'text', '/s/text()']]);
    expect(() => listed(parts(1, 'x'), parts(2, 'y'), { only: ['/t'] })).toThrow('nothing would count');
  });

  test('subset allows more parts, and not fewer', () => {
    expect(listed({}, PARTS, { subset: true })).toEqual([]);
    expect(listed(PARTS, {}, { subset: true })).toHaveLength(2);
  });
});

const COMPOUND = Buffer.from('d0cf11e0a1b11ae1', 'hex');
const withFirst = (entry) => rawZip([{ ...ENTRIES[0], ...entry }, ENTRIES[1]]);

test.each([
  ['truncated', PLAIN.subarray(0, -10), /looks truncated/],
  ['cut after its signature', PLAIN.subarray(0, 4), /looks truncated/],
  ['encrypted as a zip', withFirst({ flags: 1 }), /is encrypted\nSave a copy without a password/],
  ['encrypted by Office', Buffer.concat([COMPOUND, Buffer.from('EncryptedPackage', 'utf16le')]), /is encrypted/],
  ['encrypted by LibreOffice', zip({ 'META-INF/manifest.xml': '<manifest:encryption-data/>' }), /is encrypted/],
  ['an old Office file', COMPOUND, /old binary Office file.*\nSave it as .docx/],
  ['wrong in a checksum', withFirst({ crc: 1 }), /a\/doc.xml fails its checksum/],
  ['smaller than it claims', withFirst({ size: 99 }), /does not unpack to the 99 bytes/],
  ['larger than it claims', withFirst({ size: 3 }), /does not unpack to the 3 bytes/],
  ['not Deflate data', withFirst({ packed: Buffer.from([7, 7, 7]) }), /a\/doc.xml does not unpack/],
  ['packed with bzip2', withFirst({ method: 12 }), /compressed with bzip2/],
  ['of two minds about a name', withFirst({ localName: 'a/dog.xml' }), /not where the list of entries says/],
  ['holding a name twice', rawZip([...ENTRIES, ENTRIES[0]]), /holds a\/doc.xml twice/],
  ['malformed in a part', withFirst({ content: '<r>\n<v></r>' }), /document!a\/doc.xml:2:4: <\/r> does not close/],
  ['an XML document', Buffer.from('<r/>'), /no zip archive, but the first document is one/],
  ['read as text', PLAIN.toString(), /Pass a package as bytes/],
  ['empty', Buffer.alloc(0), /It is empty/],
])('a file that is %s is refused with the cause', (_, other, message) => {
  expect(() => equalXml(PLAIN, other)).toThrow(message);
  expect(() => equalXml(PLAIN, other)).toThrow(/^the second document/);
});

test('a damaged archive is refused, or else has the content that it had', () => {
  for (const whole of [PLAIN, rawZip(ENTRIES, { zip64: true })]) {
    for (let at = 0; at < whole.length; at++) {
      for (const byte of [0, 0xff, whole[at] ^ 1]) {
        const other = Buffer.from(whole).fill(byte, at, at + 1);
        try {
          expect([at, diffXml(whole, other).changes]).toEqual([at, []]);
        } catch (error) {
          if (!(error instanceof XmlError)) throw error;
        }
      }
    }
  }
});

test('patches and merges refuse a package', () => {
  expect(() => patchXml(PLAIN, '<diff/>')).toThrow('the source: a zip archive or Office file cannot be patched');
  expect(() => mergeXml('<r/>', PLAIN, '<r/>')).toThrow('ours: a zip archive or Office file cannot be merged');
  for (const format of ['diffgram', 'rfc5261'] as const)
    expect(() => formatDiff(diffXml(PLAIN, PLAIN), format)).toThrow('is a patch for one XML document');
});

test("outside Node, unpacking and checksums give what Node's do", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 300 }), fc.nat(400), (piece, times) => {
      const bytes = Buffer.concat(Array(times).fill(piece));
      expect(bytes.equals(inflate(deflateRawSync(bytes, { level: times % 10 }), bytes.length))).toBe(true);
      expect(crc32(bytes)).toBe(nativeCrc32(bytes));
    }),
    { seed: 1 },
  );
  expect(inflate(spaces(500), 1000)).toBeUndefined();
  expect(inflate(Buffer.from([7, 7, 7]), 1000)).toBeUndefined();
});

test.each([
  ['a small one', zip({ 'b.xml': '<r/>' })],
  ['one of over 64 KB', zip({ 'b.bin': 'x'.repeat(70_000) }, { level: 0 })],
  ['one in zip64', rawZip(ENTRIES, { zip64: true })],
  ['an empty one', zip({})],
])('an archive that is followed by %s is refused, as programs differ on which they read', (_, second) => {
  expect(() => equalXml(Buffer.concat([PLAIN, second]), PLAIN)).toThrow(/one zip archive after another/);
});

test('a name in the Unicode Path field wins, unless the entry was renamed after that was written', () => {
  const archive = (unicodePath) => rawZip([{ name: 'a.xml', content: '<r/>', unicodePath }]);
  const isNamed = (name, unicodePath) => equalXml(archive(unicodePath), zip({ [name]: '<r/>' }));
  expect([isNamed('ä.xml', { name: 'ä.xml' }), isNamed('a.xml', { name: 'ä.xml' })]).toEqual([true, false]);
  expect(isNamed('a.xml', { name: 'ä.xml', for: 'older.xml' })).toBe(true);
});

test('a symbolic link differs from a file that holds its target, and other modes do not count', () => {
  const withMode = (mode) => rawZip([{ name: 'a.xml', content: '<r/>', mode }]);
  expect(diffXml(withMode(0o100644), withMode(0o120777)).changes).toMatchObject([
    { kind: 'change', node: 'part', after: { value: 'a symbolic link to <r/>' } },
  ]);
  expect([equalXml(withMode(0o100644), withMode(0o100755)), equalXml(withMode(0o120777), withMode(0o120755))]).toEqual([
    true,
    true,
  ]);
});
