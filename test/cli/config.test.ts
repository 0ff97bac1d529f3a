import { join } from 'node:path';
import schema from '../../xmldiff.schema.json';
import { configSchema } from '../../scripts/config-schema';
import { root, useFolder } from '../support/command';
import { mapInTurn } from '../support/in-process';

const { at, write, xmldiff } = useFolder();
const config = (content) =>
  write('xmldiff.config.json', typeof content === 'string' ? content : JSON.stringify(content));

beforeEach(() => {
  write('sub/a.xml', '<r at="1"><v>1.0</v><!--a--></r>');
  write('sub/b.xml', '<r at="2"><v>1.2</v><!--b--></r>');
});

test('a preset of your own is used by name, and may build on others', async () => {
  const presets = { quiet: { ignoreComments: true }, ours: { preset: 'quiet', ignore: ['//@at'], tolerance: 0.5 } };
  config({ presets, overrides: [{ files: 'other.xml', preset: 'ours' }] });
  write('other.xml', '<r><v>1</v></r>');
  const statuses = [
    'sub/a.xml sub/b.xml',
    'sub/a.xml sub/b.xml --preset ours',
    'sub/a.xml other.xml',
    'sub/a.xml other.xml --no-ignore-comments',
  ];
  expect(await mapInTurn(statuses, async (args) => (await xmldiff(args)).status)).toEqual([1, 0, 0, 1]);
  expect((await xmldiff('sub/a.xml sub/b.xml --preset our')).stderr).toContain('Did you mean ours?');
  config({ presets: { ours: { ignore: '//@at' } } });
  expect((await xmldiff('sub/a.xml sub/b.xml')).stderr).toContain(
    'presets.ours.ignore: the option ignore must be an array',
  );
});

test.each([
  ['--ordered //v', 'has no child elements'],
  ['--unordered //@at', 'has no child elements'],
  ['--tolerance /r/list=1', 'is one number'],
  ['--tolerance /r=1', 'is one number'],
  ['--as //v=boolean', 'is of that type'],
  ['--key //v=@id', 'has that key'],
  ['--ordered /r --tolerance //v=1 --as //@at=number --key /r=@at --unordered //empty', ''],
])('%s warns if it can have no effect', async (flags, warning) => {
  write('c.xml', '<r at="1"><v>2</v><list>1 2 3</list><empty/></r>');
  expect(await xmldiff(`c.xml c.xml ${flags}`)).toMatchObject({
    status: 0,
    stderr: warning && expect.stringContaining(warning),
  });
});

test('flags repeat, and an equals sign in a predicate belongs to the path', async () => {
  const flags = "--ignore //@at --ignore //comment() --key //v[@k='=']=@k --tolerance 0 --tolerance //v[.!='x']=0.2";
  expect(await xmldiff(`sub/a.xml sub/b.xml ${flags}`)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^[^\n]*keys rule \/\/v\[@k='='\] selects nothing[^\n]*\n$/),
  });
});

test('the config is found upward, overrides go by glob, and flags win', async () => {
  config({
    ignoreComments: true,
    ignore: ['//@at'],
    overrides: [
      { files: 'sub/*.xml', tolerance: 0.5 },
      { files: '*.resx', strict: true },
    ],
  });
  const status = async (flags) => (await xmldiff(`a.xml b.xml -q${flags}`, { cwd: at('sub') })).status;
  expect(
    await mapInTurn(
      ['', ' --no-config', ' --no-ignore-comments', ' --tolerance 0.1', ' --ignore //v --tolerance 0'],
      status,
    ),
  ).toEqual([0, 1, 1, 1, 0]);
});

test('--config names another file, with or without a byte-order mark', async () => {
  write('other.json', '\ufeff{ "ignore": ["/r/node() | //@*"] }');
  expect((await xmldiff('sub/a.xml sub/b.xml --config other.json')).status).toBe(0);
});

test.each([
  ['{\n  "strict": true,\n}', 'xmldiff.config.json:3:1: this is not JSON'],
  ['[]', 'xmldiff.config.json: this must be an object'],
  [
    { ignoreComents: true },
    'xmldiff.config.json: ignoreComents: unknown option ignoreComents. Did you mean ignoreComments?',
  ],
  [{ overrides: [{ files: '*', as: { '//a': 'int' } }] }, 'xmldiff.config.json: overrides[0].as: unknown type int'],
  [{ overrides: [{ strict: true }] }, 'xmldiff.config.json: overrides[0].files: this must be a glob'],
])('the mistake in %j is named', async (content, message) => {
  config(content);
  expect(await xmldiff('sub/a.xml sub/b.xml')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('the schema is what `npm run generate` writes', () => {
  expect(schema).toEqual(configSchema);
});

test.each([
  ['serializer', "/Order/Quantities/item[key='seeds']/value/int/text()"],
  ['soap', '/soap:Envelope/soap:Body/Quote/Currency/text()'],
  ['maven', "/project/dependencies/dependency[artifactId='junit']/version/text()"],
  ['svg', '/svg/g/use[2]/@y'],
])('the %s example reports one change', async (name, path) => {
  const files = name === 'svg' ? 'expected.svg actual.svg' : 'expected.xml actual.xml';
  const run = (flags) => xmldiff(`${files} --format json${flags}`, { cwd: join(root, 'examples', name) });
  expect((await run('')).stderr).toBe('');
  expect(JSON.parse((await run('')).stdout).changes).toMatchObject([{ kind: 'change', before: { path } }]);
  expect(JSON.parse((await run(' --no-config')).stdout).changes.length).toBeGreaterThan(2);
});
