import * as fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { patchXml } from '../../src';
import { main, useFolder } from '../support/command';

const { at, read, spawn, write, xmldiff } = useFolder();
const RECORDS = 100_000;
const list = (value, length = RECORDS) =>
  `<r>${Array.from({ length }, (_, n) => `\n<i id="k${n}" v="${value}"/>`).join('')}\n</r>`;
const SMALL_HEAP = '--max-old-space-size=40';
const inSmallHeap = (args, options) => spawn(process.execPath, [SMALL_HEAP, main, ...args.split(' ')], options);

describe('in a small heap, with every record changed', () => {
  beforeEach(() => {
    write('e/a.xml', list('old'));
    write('a/a.xml', list('new'));
  });

  test.each(['', ' -o out'])('JSON is written whole%s', (flag) => {
    const { status, stdout, stderr } = inSmallHeap(`e/a.xml a/a.xml --format json${flag}`);
    expect([status, stderr]).toEqual([1, '']);
    const text = flag ? read('out') : stdout;
    const parsed = JSON.parse(text);
    expect(parsed.changes.length).toBe(RECORDS);
    expect(text === `${JSON.stringify(parsed, null, 2)}\n`).toBe(true);
  });

  test('a diffgram is written whole', () => {
    const { status, stdout } = inSmallHeap('e/a.xml a/a.xml --format diffgram');
    expect(status).toBe(1);
    expect(patchXml(read('e/a.xml'), stdout) === read('a/a.xml')).toBe(true);
  });

  // These hold a batch of changes, which takes more.
  test.each([
    ['e/a.xml a/a.xml', '100,000 changes (100000 changed)'],
    ['e/a.xml a/a.xml --stat', '100000 changed  /r/i/@v'],
    ['e/a.xml a/a.xml --format markdown', '100,000 changes'],
    ['e/a.xml a/a.xml --format html', '100,000 changes'],
    ['e/a.xml a/a.xml --format unified', '+  <i id="k99999" v="new"/>'],
    ['e/a.xml a/a.xml --format rfc5261', `sel="r/i[@id='k0']/@v">new<`],
    ['verify e a --report json=out', '100,000 changes'],
  ])('%s is written whole', (args, expected) => {
    const { status, stdout, stderr } = spawn(process.execPath, ['--max-old-space-size=96', main, ...args.split(' ')]);
    expect([status, stderr, stdout.includes(expected)]).toEqual([1, '', true]);
  });
});

describe('a report that does not fit is trouble, and leaves no file', () => {
  const words = (stem) => `<r>${Array.from({ length: 1_000_000 }, (_, n) => stem + n).join(' ')}</r>`;
  beforeEach(() => {
    write('e/z.xml', words('old'));
    write('a/z.xml', words('new'));
    write('a.gz', gzipSync(read('e/z.xml'), { level: 1 }));
  });

  test.each([
    ['files', 'e/z.xml a/z.xml -o out', 0],
    ['a gzipped file and a pipe', 'a.gz - -o out', 0],
    ['folders', 'verify e a -o out', 0],
    ['folders with too many files to look at first', 'verify e a -o out --include z.xml', 1001],
  ])('%s', (_, args, others) => {
    for (let n = 0; n < others; n++) for (const folder of 'ea') write(`${folder}/${n}.txt`, '');
    const { status, stderr } = inSmallHeap(args, { input: args.includes(' - ') ? read('a/z.xml') : '' });
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/^xmldiff: out of memory: [^\n]*max-old-space-size.*\n$/),
    ]);
    expect(fs.readdirSync(at())).toEqual(['a', 'a.gz', 'e']);
  });
});

describe('the second process', () => {
  const tellsItself = `require('node:fs').appendFileSync('log', (process.env.GLIBC_TUNABLES ?? 'none') + '\\n');`;
  const settingsSeen = (args, env = {}) => {
    write('tell.js', tellsItself);
    write('log', '');
    inSmallHeap(args, { env: { ...process.env, GLIBC_TUNABLES: undefined, NODE_OPTIONS: '-r ./tell.js', ...env } });
    return read('log').split('\n').slice(0, -1);
  };

  beforeEach(() => {
    write('small.xml', list('old', 1));
    write('big.xml', list('old', 30_000));
  });

  test('starts only for inputs that could fill the heap, and asks for huge pages unless told otherwise', () => {
    expect(settingsSeen('small.xml small.xml')).toEqual(['none']);
    expect(settingsSeen('big.xml big.xml')).toEqual(['none', 'glibc.malloc.hugetlb=1']);
    expect(settingsSeen('resolve')).toEqual(['none', 'glibc.malloc.hugetlb=1']);
    expect(settingsSeen('big.xml big.xml', { GLIBC_TUNABLES: 'own' })).toEqual(['own', 'own']);
  });

  test('gives the same messages and status as the first would', () => {
    write('bad.xml', '<r>');
    for (const args of ['big.xml bad.xml', 'big.xml big.xml --ignore //none', 'big.xml missing.xml']) {
      const [own, supervised] = [xmldiff(args), inSmallHeap(args)].map(({ status, stderr }) => [status, stderr]);
      expect(supervised).toEqual(own);
      expect(own[1]).toMatch(/^xmldiff: /);
    }
  });

  test('gets the descriptors that the arguments name', () => {
    const line = 'cat small.xml | "$0" "$1" small.xml /dev/fd/5 --format json -o /dev/fd/4 5<&0 4>out </dev/null';
    expect(spawn('sh', ['-c', line, process.execPath, main]).status).toBe(0);
    expect(JSON.parse(read('out')).equal).toBe(true);
  });

  test('leaves no half-written file if it is killed', () => {
    write('die.js', `require('node:fs').renameSync = () => process.kill(process.pid, 'SIGKILL');`);
    const env = { ...process.env, NODE_OPTIONS: '-r ./die.js' };
    expect(inSmallHeap('big.xml big.xml --format json -o out', { env }).status).toBe(2);
    expect(fs.readdirSync(at())).toEqual(['big.xml', 'die.js', 'small.xml']);
  });
});
