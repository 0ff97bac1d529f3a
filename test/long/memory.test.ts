import { spawn as start } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { patchXml } from '../../src';
import { main, useFolder } from '../support/command';

const { at, read, spawn, write, xmldiffProcess } = useFolder();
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
      const [own, supervised] = [xmldiffProcess(args), inSmallHeap(args)].map(({ status, stderr }) => [status, stderr]);
      expect(supervised).toEqual(own);
      expect(own[1]).toMatch(/^xmldiff: /);
    }
  });

  test('gets the descriptors that the arguments name', () => {
    const line = 'cat small.xml | "$0" "$1" small.xml /dev/fd/5 --format json -o /dev/fd/4 5<&0 4>out </dev/null';
    expect(spawn('sh', ['-c', line, process.execPath, main]).status).toBe(0);
    expect(JSON.parse(read('out')).equal).toBe(true);
  });

  test.each(['--report junit=/dev/fd/3', '--report=junit=/dev/fd/3', '--format junit -o/dev/fd/3'])(
    'writes %s',
    (flags) => {
      for (let n = 0; n <= 1000; n++) write(`e/${n}.${n ? 'txt' : 'xml'}`, '<r/>');
      const { status, stderr } = spawn('sh', ['-c', `"$0" "$1" verify e e ${flags} 3>out`, process.execPath, main]);
      expect([status, stderr, read('out')]).toEqual([0, '', expect.stringContaining('<testcase')]);
    },
  );

  test('ends when the first is killed, even while it is busy', async () => {
    // The second process says that it has begun to write, and then stalls for longer than the test waits.
    const stall = `const fs = require('node:fs');
      const { renameSync } = fs;
      fs.renameSync = (...paths) => {
        fs.writeSync(1, 'stalled');
        for (const until = Date.now() + 20_000; Date.now() < until; );
        renameSync(...paths);
      };`;
    write('stall.js', stall);
    const args = [SMALL_HEAP, '-r', './stall.js', main, 'big.xml', 'big.xml', '--format', 'json', '-o', 'out'];
    const first = start(process.execPath, args, { cwd: at() });
    await once(first.stdout, 'data');
    first.kill('SIGKILL');
    // The pipe closes once the second process has ended too.
    await once(first, 'close');
    expect(fs.existsSync(at('out'))).toBe(false);
  });

  test('leaves no half-written file if it is killed', () => {
    write('die.js', `require('node:fs').renameSync = () => process.kill(process.pid, 'SIGKILL');`);
    const env = { ...process.env, NODE_OPTIONS: '-r ./die.js' };
    expect(inSmallHeap('big.xml big.xml --format json -o out', { env }).status).toBe(2);
    expect(fs.readdirSync(at())).toEqual(['big.xml', 'die.js', 'small.xml']);
  });
});

describe('under a memory cap, the limit on', () => {
  const HEAP_MEGABYTES = 64;
  const MOST_RESIDENT_KILOBYTES = 300_000;
  const laughs = (sign, declared) =>
    Array.from({ length: 30 }, (_, i) => `<!ENTITY ${declared}e${i + 1} "${`${sign}e${i};`.repeat(10)}">`).join('');

  test.each([
    ['size', gzipSync(Buffer.alloc(400e6, ' '), { level: 1 }), ['--max-bytes', '1000000'], '--max-bytes'],
    ['depth', '<a>'.repeat(3e6), [], '--max-depth'],
    ['entities in text', `<!DOCTYPE r [<!ENTITY e0 "ha">${laughs('&', '')}]><r>&e30;</r>`, [], '--max-expansion'],
    [
      'entities in attributes',
      `<!DOCTYPE r [<!ENTITY e0 "ha">${laughs('&', '')}]><r k="&e30;"/>`,
      [],
      '--max-expansion',
    ],
    ['parameter entities', `<!DOCTYPE r [<!ENTITY % e0 "">${laughs('&#37;', '% ')}%e30;]><r/>`, [], '--max-expansion'],
    [
      'default attributes',
      `<!DOCTYPE r [<!ATTLIST a k CDATA "${'x'.repeat(1e5)}">]><r>${'<a/>'.repeat(1e5)}</r>`,
      [],
      '--max-expansion',
    ],
  ])('%s refuses and names its flag', (_, content, flags, flag) => {
    write('big.xml', content);
    write('peak.js', 'process.on("exit", () => console.log(process.resourceUsage().maxRSS));');
    // Through a shell, since on Linux a direct child would inherit the peak of this process.
    const args = [`--max-old-space-size=${HEAP_MEGABYTES}`, '-r', './peak.js', main, 'canon', 'big.xml', ...flags];
    const { status, stdout, stderr } = spawn('sh', ['-c', '"$@"; exit $?', 'sh', process.execPath, ...args]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(flag)]);
    // A second process, where there is one, tells its peak too.
    for (const peak of stdout.trim().split('\n')) expect(parseInt(peak)).toBeLessThan(MOST_RESIDENT_KILOBYTES);
  });
});

test('the JSON report holds more changes than the heap could, and leaves no temporary file', () => {
  const list = (value) => `<r>${Array.from({ length: 2000 }, (_, id) => `<i id="${id}" v="${value}"/>`).join('')}</r>`;
  for (let file = 0; file < 60; file++) {
    write(`fixtures/${file}.xml`, list('é'.repeat(100)));
    write(`out/${file}.xml`, list('字'.repeat(100)));
  }
  write('out/new.xml', '<r/>');
  fs.mkdirSync(at('temporary'));
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=48', TMPDIR: at('temporary') };
  expect(xmldiffProcess('verify fixtures out --format json -o all.json', { env })).toMatchObject({
    status: 1,
    stderr: '',
  });
  const report = JSON.parse(read('all.json'));
  expect(read('all.json') === `${JSON.stringify(report, null, 2)}\n`).toBe(true);
  expect(report.files.map(({ changes }) => changes?.length)).toEqual([...Array(60).fill(2000), undefined]);
  expect(report.files[0].changes.every(({ after }) => after.value === '字'.repeat(100))).toBe(true);
  expect(fs.readdirSync(at('temporary'))).toEqual([]);
});
