// Files that a release wrote or read. They are never made again: every later version must take them as they are.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { canonicalizeXml, hashXml, patchXml } from '../src';
import { useFolder } from './support/command';

const cwd = join(__dirname, 'stored');
const stored = (name) => readFileSync(join(cwd, name), 'utf8');
const { xmldiff } = useFolder();

test.each([
  ['version-1.xdl', ' --no-config'],
  ['version-2.xdl', ''],
  ['patch.xml', ''],
])('%s still applies', async (patch, flags) => {
  const { stdout: input, stderr } = await xmldiff(`patch a.xml ${patch}`, { cwd });
  expect([stderr, await xmldiff(`- b.xml${flags}`, { cwd, input })]).toMatchObject(['', { status: 0 }]);
});

test('the config file still means the same', async () => {
  const { changes } = JSON.parse((await xmldiff('a.xml b.xml --format json', { cwd })).stdout);
  expect(changes.map(({ kind, before, after }) => `${kind} ${(before ?? after).path}`).sort()).toEqual([
    "add /shop/item[@id='d']",
    "change /shop/item[@id='a']/price/text()",
    "remove /shop/item[@id='c']",
  ]);
  expect((await xmldiff('canon a.xml', { cwd })).stdout).toBe(stored('canonical.xml'));
});

test.each(stored('hashes.txt').trim().split('\n'))('the hash is still %s', async (line) => {
  const [digest, args] = line.split('  ');
  expect((await xmldiff(`hash ${args}`, { cwd })).stdout).toBe(`${digest}  a.xml\n`);
});

/**
 * android.xml was hashed as equal to a document whose comment is on another resource, which was wrong. The stored hash
 * stays with that one, as it has the comment where the normal form had it.
 */
const asHashed = (xml) => xml.replace(/(<!-- titles -->)(.*?)(?=<color)/s, '$2$1');

test.each(stored('presets/hashes.txt').trim().split('\n'))('under its preset, the hash is still %s', (line) => {
  const [digest, name] = line.split('  ');
  expect(hashXml(asHashed(stored(`presets/${name}`)), { preset: name.replace('.xml', '') })).toBe(digest);
});

test.each(stored('version-4/hashes.txt').trim().split('\n'))('under its preset, the hash is still %s', (line) => {
  const [digest, preset, name] = line.split('  ');
  expect(hashXml(stored(name), { preset })).toBe(digest);
});

test.each(['svg', 'xhtml', 'android', 'qt'])('a diffgram with the rules of the preset %s still applies', (preset) => {
  const [a, patch, b] = ['a.xml', 'xdl', 'b.xml'].map((end) => stored(`version-4/${preset}.${end}`));
  expect(patchXml(a, patch)).toBe(b);
  expect(() => patchXml(a, patch.replace('x:version="4"', 'x:version="3"'))).toThrow(/rules are damaged/);
});

test.each(['version-3.xdl', 'patch-version-2.xml'])('%s still applies', (file) => {
  const [a, patch, b] = ['a.xml', file, 'b.xml'].map((name) => stored(`version-3/${name}`));
  expect(patchXml(a, patch)).toBe(b);
});

test('the rules for values still give this normal form, and a diffgram with them still applies', () => {
  const [a, b, options, form, patch] = ['a.xml', 'b.xml', 'options.json', 'canonical.xml', 'version-3.xdl'].map(
    (name) => stored(`value-rules/${name}`),
  );
  expect([canonicalizeXml(a, JSON.parse(options)), patchXml(a, patch)]).toEqual([form, b]);
  expect(() => patchXml(a, patch.replace('x:version="3"', 'x:version="2"'))).toThrow(/rules are damaged/);
});

test('a schema still gives this normal form', () => {
  const form = canonicalizeXml(stored('schema/a.xml'), { schema: stored('schema/s.xsd') });
  expect(form).toBe(stored('schema/canonical.xml'));
});

test.each(['undeclared.xdl', 'undeclared.patch.xml'])('%s still applies', (file) => {
  const [a, patch, b] = ['undeclared.a.xml', file, 'undeclared.b.xml'].map((name) => stored(`version-4/${name}`));
  expect(patchXml(a, patch)).toBe(b);
});
