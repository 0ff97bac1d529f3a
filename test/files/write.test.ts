import fs from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { writeFile } from '../../src/files/write';
import { main, useFolder } from '../support/command';

const { at, read, spawn, write, xmldiff, xmldiffProcess } = useFolder();
const shell = (line) => spawn('sh', ['-c', line.replace('xmldiff', '"$0" "$1"'), process.execPath, main]);

beforeEach(() => {
  write('e/a.xml', '<r>1</r>');
  write('a/a.xml', '<r>2</r>');
});
const { platform } = process;
const { openSync } = fs;
afterEach(() => {
  jest.restoreAllMocks();
  Object.defineProperty(process, 'platform', { value: platform });
});

describe('a name for an open descriptor', () => {
  const onLinux = ['-o /proc/self/fd/1', '-o /proc/thread-self/fd/1', '-o /proc/$$/fd/1'];

  test.each([
    '-o /dev/stdout',
    '-o /dev/stderr 2>&1',
    '-o /dev/fd/7 7>&1',
    '-o link',
    ...(process.platform === 'linux' ? onLinux : []),
  ])('adds to a log: %s', (flags) => {
    fs.symlinkSync('/dev/stdout', at('link'));
    write('log', 'before\n');
    shell(`{ xmldiff e/a.xml a/a.xml ${flags}; echo after; } >> log`);
    expect(read('log')).toMatch(/^before\n--- e[^]*\nafter\n$/);
  });

  test('keeps its position in a file that is not open for appending', () => {
    shell('{ echo before; xmldiff verify e a -q --report junit=/dev/stdout; echo after; } > log');
    expect(read('log')).toMatch(/^before\n<\?xml [^]*<\/testsuites>\nafter\n$/);
  });

  test('takes more than a pipe holds', () => {
    write('big.xml', `<r>${'x'.repeat(3e6)}</r>`);
    expect(xmldiffProcess('canon big.xml -o /dev/stdout').stdout).toHaveLength(3e6 + 8);
  });
});

test("GitHub's step summary is added to, and any other report is replaced", async () => {
  for (const name of ['summary.md', 'other.md']) write(name, 'before\n');
  const env = { GITHUB_STEP_SUMMARY: at('summary.md') };
  await xmldiff('verify e a --report markdown=summary.md --report markdown=other.md', { env });
  expect(read('summary.md')).toBe(`before\n${read('other.md')}`);
  expect(read('other.md')).toMatch(/^(?!before)[^]*@@ \/r/);
});

test('-o gzips when the name ends in .gz', async () => {
  await xmldiff('canon e/a.xml -o out.gz');
  expect(gunzipSync(fs.readFileSync(at('out.gz'))).toString()).toBe('<r>1</r>\n');
});

function* streamOf(...parts) {
  for (const part of parts) {
    if (part instanceof Error) throw part;
    yield part;
  }
}

test('a long stream is gzipped whole', () => {
  const parts = ['a', 'b', 'c'].map((letter) => letter.repeat(1e7));
  writeFile(at('out.gz'), streamOf(...parts));
  expect(gunzipSync(fs.readFileSync(at('out.gz'))).toString() === parts.join('')).toBe(true);
});

test.each([false, true])('a stream that fails leaves the old file, and keeps its error (linked: %s)', (linked) => {
  if (linked) fs.linkSync(at('e/a.xml'), at('twin.xml'));
  const error = new RangeError('Invalid string length');
  expect(() => writeFile(at('e/a.xml'), streamOf('new', error))).toThrow(error);
  expect([read('e/a.xml'), fs.readdirSync(at('e'))]).toEqual(['<r>1</r>', ['a.xml']]);
});

test('hard links stay one file, and -o will not reach an input through one', async () => {
  fs.linkSync(at('e/a.xml'), at('twin.xml'));
  expect((await xmldiff('e/a.xml a/a.xml -o twin.xml')).status).toBe(2);
  writeFile(at('twin.xml'), 'new');
  expect(read('e/a.xml')).toBe('new');
});

describe('where a rename is refused', () => {
  const failure = (code) => () => {
    throw Object.assign(new Error(code), { code });
  };
  const save = () => writeFile(at('e/a.xml'), 'new');
  const state = () => [read('e/a.xml'), fs.readdirSync(at('e')), fs.readdirSync(at('tmp'))];
  beforeEach(() => {
    fs.mkdirSync(at('tmp'));
    jest.spyOn(jest.requireActual('node:os'), 'tmpdir').mockReturnValue(at('tmp'));
  });

  test.each(['renameSync', 'openSync'])('a stream is written whole, though %s has failed', (call) => {
    jest.spyOn(fs, call).mockImplementationOnce(failure('EPERM'));
    writeFile(at('e/a.xml'), streamOf('n', 'ew'));
    expect(state()).toEqual(['new', ['a.xml'], []]);
  });

  test.each(['EBUSY', 'EXDEV', 'EPERM'])('with %s, the file is written in place', (code) => {
    jest.spyOn(fs, 'renameSync').mockImplementation(failure(code));
    save();
    expect(state()).toEqual(['new', ['a.xml'], []]);
  });

  test.each(['EACCES', 'EROFS'])('as the folder takes no new file (%s), the file is written in place', (code) => {
    jest
      .spyOn(fs, 'openSync')
      .mockImplementation((path, ...rest) => (path.endsWith('.tmp') ? failure(code)() : openSync(path, ...rest)));
    save();
    expect(state()).toEqual(['new', ['a.xml'], []]);
  });

  test('a failed write in place is undone', () => {
    jest.spyOn(fs, 'renameSync').mockImplementation(failure('EBUSY'));
    jest.spyOn(fs, 'ftruncateSync').mockImplementationOnce(failure('ENOSPC'));
    expect(save).toThrow('the disk is full');
    expect(state()).toEqual(['<r>1</r>', ['a.xml'], []]);
  });

  test('a write that cannot be undone names the copy of the old content', () => {
    jest.spyOn(fs, 'renameSync').mockImplementation(failure('EBUSY'));
    jest.spyOn(fs, 'ftruncateSync').mockImplementation(failure('EIO'));
    expect(save).toThrow(`back from ${at('tmp')}`);
    expect(read(`tmp/${fs.readdirSync(at('tmp'))[0]}`)).toBe('<r>1</r>');
  });

  test('the file is not touched without a copy', () => {
    jest.spyOn(fs, 'renameSync').mockImplementation(failure('EBUSY'));
    fs.rmdirSync(at('tmp'));
    expect(save).toThrow('cannot back up');
    expect(read('e/a.xml')).toBe('<r>1</r>');
  });

  test.each(['EPERM', 'EBUSY', 'EACCES'])('by Windows with %s, it is tried again', (code) => {
    Object.defineProperty(process, 'platform', { value: 'win32' });
    jest.spyOn(fs, 'renameSync').mockImplementationOnce(failure(code)).mockImplementationOnce(failure(code));
    writeFile(at('fresh.xml'), 'new');
    expect(read('fresh.xml')).toBe('new');
  });
});
