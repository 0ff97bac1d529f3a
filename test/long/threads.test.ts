import { spawn as start } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { canonicalizeXml, diffXml, formatDiff } from '../../src';
import { main, useFolder } from '../support/command';

const { at, read, write, xmldiffProcess } = useFolder();

describe('files big enough for a second thread', () => {
  const list = (value) =>
    `<r>${Array.from({ length: 90_000 }, (_, n) => `\n<item id="${n}"><v>${n === 70_000 ? value : n}</v><w>padding</w></item>`).join('')}\n</r>`;
  beforeEach(() => ['a', 'b'].forEach((name) => write(`${name}.xml`, list(name))));

  test('give the same changes and patches as the library does', () => {
    const options = { ignoreChildOrder: true };
    const diff = diffXml(list('a'), list('b'), options);
    expect(JSON.parse(xmldiffProcess('a.xml b.xml --ignore-child-order --format json').stdout)).toEqual(diff);
    xmldiffProcess('a.xml b.xml --ignore-child-order --format diffgram -o p.xdl');
    expect(read('p.xdl')).toBe(formatDiff(diff, 'diffgram'));
    expect(read('p.xdl')).toContain(
      createHash('sha256')
        .update(canonicalizeXml(list('a'), options))
        .digest('hex'),
    );
    expect(xmldiffProcess('patch a.xml p.xdl').stdout === list('b')).toBe(true);
    expect(xmldiffProcess('patch b.xml p.xdl')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('already applied'),
    });
  });

  test('have their errors reported from either thread', () => {
    write('b.xml', list('&'));
    expect(xmldiffProcess('a.xml b.xml')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('b.xml:70002:21: a bare &'),
    });
  });

  test('never come out malformed from a patch', () => {
    write(
      'p.xml',
      '<diff><add sel="r" type="namespace::a">u</add><add sel="r" type="namespace::b">v</add><add sel="r/item[9]" xmlns:a="u" xmlns:b="v"><e a:k="" b:k=""/></add><replace sel="r/namespace::b">u</replace></diff>',
    );
    expect(xmldiffProcess('patch a.xml p.xml')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('well-formed'),
    });
  });
});

describe('a big run of verify', () => {
  const names = Array.from({ length: 1500 }, (_, n) => `${String(n).padStart(4, '0')}.xml`);
  const document = (value) => `<r><v>${value}</v>${'<pad k="1">text</pad>'.repeat(300)}</r>`;
  beforeEach(() => names.forEach((name) => (write(`e/${name}`, document('old')), write(`a/${name}`, document('new')))));

  test('keeps its order', () => {
    const { files } = JSON.parse(xmldiffProcess('verify e a --format json').stdout);
    expect(files.map(({ path, status }) => `${status} ${path}`)).toEqual(names.map((name) => `different ${name}`));
  });

  test.each(['SIGINT', 'SIGKILL'])('leaves each fixture old or new on %s', async (signal) => {
    const child = start(process.execPath, [main, 'verify', 'e', 'a', '--update'], { cwd: at() });
    const watcher = fs.watch(at('e'), (_, name) => name === names[20] && child.kill(signal));
    await once(child, 'exit');
    watcher.close();
    expect(new Set(names.map((name) => read(`e/${name}`)))).toEqual(new Set([document('old'), document('new')]));
    if (signal === 'SIGINT') expect([child.exitCode, fs.readdirSync(at('e')).length]).toEqual([130, names.length]);
  });
});
