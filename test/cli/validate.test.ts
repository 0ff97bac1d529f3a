// Schemas as files, and validation in the command, in verify and in the matcher.
import { createServer } from 'node:http';
import { join } from 'node:path';
import { main, root, useFolder } from '../support/command';
import { mapInTurn } from '../support/in-process';
import { complexType, derived, element, holding, sequence, simpleType, XS, xsd, XSI } from '../support/schemas';

const { xmldiff, spawn, write, read, at } = useFolder();
const COUNT = simpleType('Count', '<xs:restriction base="xs:int"/>');
const LIST = holding('r', sequence(element('n', 'Count', 'maxOccurs="unbounded"')));
const NOT_A_COUNT = "Element 'n': 'x' is not a valid value of the atomic type 'Count'.";

beforeEach(() => {
  write('xsd/s.xsd', xsd(`<xs:include schemaLocation="../common/t.xsd"/>${LIST}`));
  write('common/t.xsd', xsd(COUNT));
  write('good.xml', '<r><n>07</n></r>');
  write('same.xml', '<r><n>7</n></r>');
  write('bad.xml', '<?xml version="1.0"?>\n<r>\n<n>1</n>\n<n>x</n>\n</r>');
});

test("a schema's files are found from the flag, and from a config in another folder", async () => {
  write('xsd/config.json', '{ "overrides": [{ "files": "good.xml", "schema": ["s.xsd"] }] }');
  const flags = ['', ' --schema xsd/s.xsd', ' --config xsd/config.json'];
  expect(await mapInTurn(flags, async (each) => (await xmldiff(`good.xml same.xml${each}`)).status)).toEqual([1, 0, 0]);
});

test('the command warns of a schema that does not describe the documents', async () => {
  write('other.xml', '<other/>');
  expect((await xmldiff('other.xml other.xml --schema xsd/s.xsd')).stderr).toMatch(
    /the schema has no effect: .*root element/,
  );
});

test.each([
  ['good.xml same.xml', 0, '', /^$/],
  ['good.xml bad.xml', 1, `bad.xml:4: ${NOT_A_COUNT}\n`, /^$/],
  ['-q bad.xml', 1, '', /^$/],
  ['gone.xml bad.xml', 2, `bad.xml:4: ${NOT_A_COUNT}\n`, /cannot read gone.xml/],
  ['--schema gone.xsd good.xml', 2, '', /cannot read the schema gone.xsd/],
])('validate %s exits with %d', async (args, status, stdout, stderr) => {
  expect(await xmldiff(`validate --schema xsd/s.xsd ${args}`)).toMatchObject({
    status,
    stdout,
    stderr: expect.stringMatching(stderr),
  });
});

test.each(['http://schemas.xmlsoap.org/soap/envelope/', 'http://www.w3.org/2003/05/soap-envelope'])(
  'the body of an envelope in %s is validated',
  async (uri) => {
    const bodies = {
      good: read('good.xml'),
      fault: '<s:Fault><code/></s:Fault>',
      bad: '<r><n>x</n></r>',
      odd: '<odd/>',
    };
    for (const [name, body] of Object.entries(bodies))
      write(
        name,
        `<s:Envelope xmlns:s="${uri}" xmlns:u="a b"><s:Header><h/></s:Header><s:Body>${body}</s:Body></s:Envelope>`,
      );
    const { stdout, stderr } = await xmldiff('validate --schema xsd/s.xsd good fault bad odd');
    expect([stderr, stdout.match(/^\w+/gm)]).toEqual(['', ['bad', 'odd']]);
  },
);

test('a document that is too deep for the validator is trouble', async () => {
  write('deep.xml', `${'<r>'.repeat(3000)}${'</r>'.repeat(3000)}`);
  expect(await xmldiff('validate --schema xsd/s.xsd deep.xml')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('2,048'),
  });
});

test.each(['good.xml same.xml', 'validate good.xml', 'good.xml - <same.xml'])(
  'a schema may come from a pipe: %s',
  (args) => {
    write('s.xsd', xsd(COUNT + LIST));
    const line = `cat s.xsd | { "$0" "$1" --schema /dev/fd/3 ${args}; } 3<&0`;
    expect(spawn('sh', ['-c', line, process.execPath, main])).toMatchObject({ status: 0, stderr: '' });
  },
);

test('validate needs a schema', async () => {
  expect(await xmldiff('validate good.xml')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--schema FILE'),
  });
});

test.each([
  ['UTF-16', Buffer.from('\ufeff<r>\n<n>x</n></r>', 'utf16le'), 2],
  ['entities of several lines', '<!DOCTYPE r [<!ENTITY e "<n>\n1\n</n>">]>\n<r>&e;&e;\n<n>x</n></r>', 5],
  ['many lines', `<r>${'<n>1</n>\n'.repeat(70_000)}<n>x</n></r>`, 70_001],
])('in a file with %s, the line is that of the file', async (_, content, line) => {
  write('odd.xml', content);
  expect((await xmldiff('validate --schema xsd/s.xsd odd.xml')).stdout).toBe(`odd.xml:${line}: ${NOT_A_COUNT}\n`);
});

test("a document's text stays text in an error", async () => {
  write('odd.xml', '<r><n>x\u009b31m</n></r>');
  expect((await xmldiff('validate --schema xsd/s.xsd odd.xml')).stdout).toContain("'x<U+009B>31m'");
});

test('a fault that only the validator finds has its place in the schema', async () => {
  write('common/t.xsd', `<!-- one -->\n${xsd(`${COUNT}\n<xs:element name="e" nillable="maybe"/>`)}`);
  expect(await xmldiff('validate --schema xsd/s.xsd good.xml')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^xmldiff: common\/t.xsd:3:1: .*maybe/),
  });
});

test('the validator takes a WSDL, circular includes, a redefinition, and a copy for a URL', async () => {
  const anew = complexType('T', derived('extension', 'T', sequence(element('b', 'xs:int'))));
  write('one.xsd', xsd(`<xs:include schemaLocation="two.xsd"/>${complexType('T', sequence(element('a', 'Count')))}`));
  write('two.xsd', xsd(`<xs:include schemaLocation="three.xsd"/>${COUNT}`));
  write('three.xsd', xsd('<xs:include schemaLocation="two.xsd"/>'));
  write('copy.xsd', xsd(`<xs:redefine schemaLocation="one.xsd">${anew}</xs:redefine>`));
  const inner = `<xs:import schemaLocation="http://localhost/copy.xsd"/>${element('v', 'T')}`;
  const types = `<w:types><xs:schema targetNamespace="urn:t">${inner}</xs:schema></w:types>`;
  write('s.wsdl', `<w:definitions xmlns:w="http://schemas.xmlsoap.org/wsdl/" ${XS}>${types}</w:definitions>`);
  write('whole.xml', '<t:v xmlns:t="urn:t"><a>1</a><b>2</b></t:v>');
  write('short.xml', '<t:v xmlns:t="urn:t"><a>1</a></t:v>');
  expect(await xmldiff('validate --schema s.wsdl --schema copy.xsd whole.xml short.xml')).toMatchObject({
    stderr: '',
    stdout: expect.stringMatching(/^short.xml:1: .*Missing child.*\n$/),
  });
});

test("no URL is fetched, no entity loaded, and no document's own schemaLocation followed", async () => {
  let requests = 0;
  const server = createServer().on('connection', (socket) => (requests++, socket.destroy()));
  await new Promise<void>((done) => server.listen(0, '127.0.0.1', done));
  const url = `http://127.0.0.1:${server.address().port}/t.xsd`;
  write('remote.xsd', xsd(`<xs:include schemaLocation="${url}"/>${LIST}`));
  write('absolute.xsd', xsd(`<xs:include schemaLocation="${at('common/t.xsd')}"/>${LIST}`));
  write('seven.txt', '7');
  write('entity.xml', `<!DOCTYPE r SYSTEM "${url}" [<!ENTITY e SYSTEM "seven.txt">]><r><n>&e;</n></r>`);
  write('hint.xml', `<other ${XSI} xsi:noNamespaceSchemaLocation="other.xsd" xsi:schemaLocation="urn:t ${url}"/>`);
  write('other.xsd', xsd('<xs:element name="other"/>'));
  const results = await mapInTurn(
    [
      'validate --schema remote.xsd good.xml',
      '--schema absolute.xsd good.xml same.xml',
      'validate --schema xsd/s.xsd entity.xml',
      'validate --schema xsd/s.xsd hint.xml',
      'validate --schema remote.xsd --schema common/t.xsd good.xml',
    ],
    (args) => xmldiff(args),
  );
  await new Promise((done) => setTimeout(done, 100));
  server.close();
  expect([requests, ...results.map(({ status }) => status)]).toEqual([0, 2, 2, 2, 1, 0]);
  expect(results[0].stderr).toContain('--schema t.xsd');
  expect(results[2].stderr).toContain('external entity');
});

describe('verify --validate', () => {
  beforeEach(() => {
    for (const name of ['good.xml', 'bad.xml']) write(`out/${name}`, read(name));
    write('fixtures/good.xml', read('same.xml'));
    write('fixtures/bad.xml', read('bad.xml'));
  });
  const verify = (flags) => xmldiff(`verify fixtures out --schema xsd/s.xsd ${flags}`.trim());

  test('fails a file that equals its fixture but is not valid', async () => {
    expect((await verify('')).status).toBe(0);
    expect(await verify('--validate')).toMatchObject({
      status: 1,
      stdout: `invalid bad.xml\n│ ${join('out', 'bad.xml')}:4: ${NOT_A_COUNT}\n\n2 files: 1 equal, 1 invalid; 0 skipped\n`,
    });
    const { summary, files } = JSON.parse((await verify('--validate --format json')).stdout);
    expect([summary.invalid, files[0].violations]).toEqual([1, [{ line: 4, message: NOT_A_COUNT }]]);
    expect((await verify('--validate --format github')).stdout).toMatch(/^::error file=.*out\/bad.xml,line=4,/);
    expect((await verify('--validate --format junit')).stdout).toContain('<failure type="invalid"');
  });

  test('keeps an invalid file out of the fixtures', async () => {
    write('fixtures/bad.xml', read('good.xml'));
    expect([(await verify('--validate --update')).status, read('fixtures/bad.xml')]).toEqual([1, read('good.xml')]);
  });

  test('needs a schema', async () => {
    expect(await xmldiff('verify fixtures out --validate')).toMatchObject({ status: 2, stdout: '' });
  });
});

describe('toBeValidXml', () => {
  // The validator's thread is a built file.
  const { xmlMatchers, setXmlDefaults } = jest.requireActual(join(root, 'dist/matchers.js'));
  const check = (xml, schema?) => xmlMatchers.toBeValidXml.call({ testPath: at('a.test.js') }, xml, schema);
  afterEach(() => setXmlDefaults());

  test('takes a text, texts by location, a file beside the test, or the defaults', () => {
    setXmlDefaults({ schema: at('xsd/s.xsd') });
    const byLocation = { 'xsd/s.xsd': read('xsd/s.xsd'), 'common/t.xsd': read('common/t.xsd') };
    for (const schema of [xsd(COUNT + LIST), byLocation, 'xsd/s.xsd', undefined]) {
      const [good, bad] = [check(read('good.xml'), schema), check(read('bad.xml'), schema)];
      expect([good.pass, bad.pass, bad.message()]).toEqual([true, false, `received:4: ${NOT_A_COUNT}`]);
    }
  });

  test('says how many errors it leaves out', () => {
    expect(check(`<r>${'<n>x</n>'.repeat(12)}</r>`, 'xsd/s.xsd').message()).toContain('… and 2 more errors.');
  });

  test('throws for a malformed document or a missing schema, so that .not fails too', () => {
    expect(() => check('<r>', 'xsd/s.xsd')).toThrow(/ends too early/);
    expect(() => check('<r/>')).toThrow(/needs a schema/);
  });
});
