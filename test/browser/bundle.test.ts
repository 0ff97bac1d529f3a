// The library in a page, bundled as users bundle it: no shim, no alias.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { chromium } from 'playwright-core';
import * as library from '../../src';
import { lenientComparison, threeWay } from '../support/arbitraries';
import { root, useFolder } from '../support/command';
import { wordBody } from '../support/office';

const { at, read, write } = useFolder();
let browser;

beforeAll(
  async () => (browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' })),
);
afterAll(() => browser.close());
beforeEach(() => {
  fs.mkdirSync(at('node_modules'));
  fs.symlinkSync(root, at('node_modules/xmldiff'));
});

const BUNDLERS = {
  esbuild: () => buildSync({ entryPoints: [at('main.js')], bundle: true, minify: true, outfile: at('out/page.js') }),
  Vite() {
    const output = { format: 'iife', entryFileNames: 'page.js' };
    write(
      'vite.config.mjs',
      `export default ${JSON.stringify({ build: { outDir: 'out', rollupOptions: { input: 'main.js', output } } })}`,
    );
    const log = execFileSync(process.execPath, [join(__dirname, 'node_modules/vite/bin/vite.js'), 'build'], {
      cwd: at(),
      encoding: 'utf8',
    });
    expect(log).not.toContain('externalized');
  },
};

/** Runs on both sides, so it uses nothing from around it. Bytes come and go as arrays. */
function resultsOf(xmldiff, cases) {
  const plain = (value) => (typeof value === 'string' ? value : Array.from(value));
  const attempt = (work) => {
    try {
      return work();
    } catch (error) {
      return `${error.code}: ${error.message}`;
    }
  };
  return cases.map(({ documents, options }) => {
    const [a, b, c = a] = documents.map((each) => (typeof each === 'string' ? each : Uint8Array.from(each)));
    const format = (name) => xmldiff.formatDiff(xmldiff.diffXml(a, b, options), name);
    return [
      ...['text', 'json', 'unified', 'html', 'diffgram', 'rfc5261'].map((name) => attempt(() => format(name))),
      ...['diffgram', 'rfc5261'].map((name) => attempt(() => plain(xmldiff.patchXml(a, format(name))))),
      attempt(() => xmldiff.hashXml(a, options)),
      attempt(() => plain(xmldiff.mergeXml(a, b, c, options).merged)),
    ];
  });
}

async function inPage(bundler, imports, cases) {
  write('main.js', `${imports}\nimport * as xmldiff from 'xmldiff';\nglobalThis.xmldiff = xmldiff;`);
  BUNDLERS[bundler]();
  const page = await browser.newPage();
  await page.addScriptTag({ content: read('out/page.js') });
  return page.evaluate(`(${resultsOf})(xmldiff, ${JSON.stringify(cases)})`).finally(() => page.close());
}

const saved = (encoding, text, addBOM = false) => ({
  documents: ['old', 'new ☃'].map((value, side) => {
    const xml = `<?xml version="1.0" encoding="${encoding}"?><r><a>${text}</a><b>${value}</b></r>`;
    return side === 0 ? [...iconv.encode(xml, encoding, { addBOM })] : xml;
  }),
});
const ENCODED = [
  ...['UTF-8', 'UTF-16LE', 'UTF-16BE', 'UTF-32LE', 'UTF-32BE'].map((encoding) =>
    saved(encoding, 'é𝒳\ufeff\ufffd', true),
  ),
  saved('ISO-8859-1', 'é\u0080'),
  saved('ISO-8859-9', 'ğ\u0080'),
  saved('windows-1252', '€'),
  saved('US-ASCII', 'a'),
  saved('Shift_JIS', '日本'),
  saved('GBK', '中文'),
  { documents: [[...Buffer.from('<r>\xe9</r>', 'latin1')], '<r/>'] },
  { documents: [[...Buffer.from('<?xml version="1.0" encoding="US-ASCII"?><r>\xe9</r>', 'latin1')], '<r/>'] },
];
const NEED_EXTRAS = [
  {
    documents: ['old', 'new'].map((word) => [...wordBody(`<w:p><w:r><w:t>${word}</w:t></w:r></w:p>`)]),
    options: { preset: 'office' },
  },
  { documents: ['<r><v>1</v><v>5</v></r>', '<r><v>2</v></r>'], options: { ignore: ['//v[preceding::v]'] } },
  { documents: ['<r>&nbsp;1</r>', '<r>&nbsp;2</r>'], options: { htmlEntities: true } },
];
const sample = (arbitrary) => fc.sample(arbitrary, { numRuns: 150, seed: 1 });

describe.each(Object.keys(BUNDLERS))('bundled by %s', (bundler) => {
  test('it diffs, patches, hashes and merges as it does on Node', async () => {
    const cases = [
      ...sample(threeWay).map(({ base, ours, theirs, options }) => ({ documents: [base, ours, theirs], options })),
      ...ENCODED,
    ];
    expect(await inPage(bundler, '', cases)).toEqual(resultsOf(library, cases));
  });

  test('so it does under any rule, with the extras', async () => {
    const cases = [
      ...sample(lenientComparison).map(({ a, b, options }) => ({ documents: [a, b], options })),
      ...NEED_EXTRAS,
    ];
    expect(await inPage(bundler, "import 'xmldiff/extras';", cases)).toEqual(resultsOf(library, cases));
  });

  test('without them, the error says what to import', async () => {
    for (const [report] of await inPage(bundler, '', NEED_EXTRAS))
      expect(report).toContain("Add import 'xmldiff/extras'");
  });

  test.each([
    ['diffs', 110, 'diffXml'],
    ['also writes any report or patch', 165, 'diffXml, formatDiff'],
  ])('a page that %s loads at most %d KB, gzipped', (_, kilobytes, names) => {
    write('main.js', `import { ${names} } from 'xmldiff';\nglobalThis.used = [${names}];`);
    BUNDLERS[bundler]();
    const { length } = gzipSync(read('out/page.js'));
    process.stdout.write(`${bundler}, ${names}: ${length} bytes, gzipped\n`);
    expect(length).toBeLessThanOrEqual(kilobytes * 1000);
  });
});
