import fc from 'fast-check';
import { mergeInputs } from '../../src/merge/merge';
import { resolveOptions } from '../../src/rules/resolve';
import { named } from '../../src/xml/read/content';
import { joined } from '../../src/xml/read/encode';
import { seeded } from '../support/arbitraries';
import { useFolder } from '../support/command';
import { resolved } from '../support/markers';

const merged = (sides, settling) =>
  joined(
    mergeInputs(
      sides.map((side) => named('side', side)),
      resolveOptions({}),
      settling,
    ).output,
  );
const record = (...values) => `<r>\n${values.map((value, at) => `<v${at}>${value}</v${at}>\n`).join('')}</r>\n`;
const hunk = (ours, base, theirs) => `<<<<<<< ours\n${ours}||||||| base\n${base}=======\n${theirs}>>>>>>> theirs\n`;

describe.each(['diff3', 'zdiff3'])('in the style %s', (style) => {
  test('each conflict shows its own lines of the base', () => {
    expect(merged([record('é', 0, 1), record('ü', 0, 2), record('ö', 0, 3)], { style })).toBe(
      `<r>\n${hunk('<v0>ü</v0>\n', '<v0>é</v0>\n', '<v0>ö</v0>\n')}<v1>0</v1>\n${hunk('<v2>2</v2>\n', '<v2>1</v2>\n', '<v2>3</v2>\n')}</r>\n`,
    );
  });

  test('a removal has an empty side', () => {
    expect(merged([record(0, 1), record(0), record(0, 3)], { style })).toBe(
      `<r>\n<v0>0</v0>\n${hunk('', '<v1>1</v1>\n', '<v1>3</v1>\n')}</r>\n`,
    );
  });

  test('additions have an empty base', () => {
    expect(merged([record(0), record(0, 2), record(0, 3)], { style })).toBe(
      `<r>\n<v0>0</v0>\n${hunk('<v1>2</v1>\n', '', '<v1>3</v1>\n')}</r>\n`,
    );
  });

  test('a last line without a line end gets one in each section', () => {
    expect(merged(['<r>1</r>', '<r>2</r>', '<r>3</r>'], { style })).toBe(
      hunk('<r>2</r>\n', '<r>1</r>\n', '<r>3</r>\n'),
    );
  });

  test('taking one side throughout gives what settling for it gives', () => {
    const element = fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.nat(2), fc.constantFrom('\n', '\n', '\n\n  ', ''));
    const document = fc
      .array(element, { maxLength: 8 })
      .map((list) => `<r>\n${list.map(([name, value, gap]) => `<${name}>${value}</${name}>${gap}`).join('')}</r>\n`);
    fc.assert(
      fc.property(document, document, document, (...sides) => {
        const marked = merged(sides, { style }).replace(/^\|{7} base\n[^]*?(?=^={7})/gm, '');
        const settled = ['ours', 'theirs'].map((prefer) => merged(sides, { prefer }));
        // A conflict that comes out the same both ways is marked between the two whole files.
        const expected = settled[0] === settled[1] && marked.includes('=======') ? sides.slice(1) : settled;
        expect([false, true].map((takesTheirs) => resolved(marked, () => takesTheirs))).toEqual(expected);
      }),
      seeded(500),
    );
  });
});

test('a change beside a conflict is inside the markers in diff3, and outside in zdiff3', () => {
  const sides = [record(1, 1), record(2, 2), record(1, 3)];
  const [changed, base] = ['<v0>2</v0>\n', '<v0>1</v0>\n<v1>1</v1>\n'];
  expect(['diff3', 'zdiff3'].map((style) => merged(sides, { style }))).toEqual([
    `<r>\n${hunk(`${changed}<v1>2</v1>\n`, base, `${changed}<v1>3</v1>\n`)}</r>\n`,
    `<r>\n${changed}${hunk('<v1>2</v1>\n', base, '<v1>3</v1>\n')}</r>\n`,
  ]);
});

test("a label stays on its line, and within the file's encoding", () => {
  const sides = [1, 2, 3].map((value) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\n<r>${value}</r>\n`));
  const output = merged(sides, { labels: { ours: 'é Ω', base: '', theirs: 'a\nb' } });
  expect(Buffer.from(output).toString('latin1')).toContain('< é ?\n<r>2</r>\n=======\n<r>3</r>\n>>>>>>> a<U+000A>b\n');
});

describe('xmldiff merge', () => {
  const { write, xmldiff } = useFolder();
  beforeEach(() => ['1', '2', '3'].forEach((name) => write(name, `<r>${name}</r>\n`)));

  test('takes the style and the labels as git merge-file does', async () => {
    expect((await xmldiff('merge 1 2 3 --diff3 -L mine -L old')).stdout).toBe(
      '<<<<<<< mine\n<r>2</r>\n||||||| old\n<r>1</r>\n=======\n<r>3</r>\n>>>>>>> theirs\n',
    );
  });

  test.each([
    ['--diff3 --zdiff3', 'Give one'],
    ['-L a -L b -L c -L d', 'at most three'],
  ])('refuses %s', async (flags, message) => {
    expect(await xmldiff(`merge 1 2 3 ${flags}`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
