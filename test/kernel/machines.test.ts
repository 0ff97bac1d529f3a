// The kernel gives the same on both machines, wherever its windows end.
import fc from 'fast-check';
import { diffXml } from '../../src';
import { JAVASCRIPT_KERNEL, WINDOW, withKernel } from '../../src/util/kernel';
import { LineIndex } from '../../src/xml/positions';
import { readXml } from '../../src/xml/read/read';
import { comparison, seeded, shareOf } from '../support/arbitraries';
import { main, useFolder } from '../support/command';
import { KERNELS } from '../support/kernels';

// The modules themselves, for jest.spyOn. An import gives a copy.
const platform = jest.requireActual('#platform');
const parser = jest.requireActual('../../src/xml/read/parse');

afterEach(() => jest.restoreAllMocks());

/** All that a tree says of its nodes, or the error. */
function outcome(text, kernel, window) {
  jest
    .spyOn(parser, 'parse')
    .mockImplementation((...args) => withKernel((given) => parser.parseWith(given, ...args, window), kernel));
  try {
    const tree = readXml(text, 'test', { fragment: false, maxBytes: Infinity, maxDepth: Infinity });
    return Array.from(tree.data.columns.types.subarray(0, tree.size), (type, node) =>
      [type, tree.name(node).qname, tree.name(node).uri, tree.start(node), tree.end(node), tree.parent(node)].join(),
    ).join('\n');
  } catch (error) {
    if (!error.code) throw error;
    return error.message;
  }
}

const scrap = fc.constantFrom(
  ...['', '', '<', '>', '&', '"', '/', '\r', '\0', '\uffff', '&#0;', ']]>', '--', '<!--<', '<![CDATA[<', '<?p <'],
  ...['<!--<a><b>-->', '<![CDATA[<<<]]>', '<?p <<?>', '</a>', '<a>', ' p:k="1" q:k="1"', ` k='"'`],
);

test.each(KERNELS)('%s reads a document, or refuses it, the same in windows of any size', (_, kernel) => {
  const seen = { read: 0, refused: 0 };
  fc.assert(
    fc.property(
      comparison,
      fc.nat(),
      scrap,
      fc.boolean(),
      fc.integer({ min: 1, max: 40 }),
      ({ a }, place, put, cut, window) => {
        const at = place % a.length;
        const text = a.slice(0, at) + put + (cut && at % 4 === 0 ? '' : a.slice(at));
        const whole = outcome(text, JAVASCRIPT_KERNEL, WINDOW);
        seen[whole.startsWith('test:') ? 'refused' : 'read']++;
        expect(outcome(text, kernel, window)).toBe(whole);
      },
    ),
    seeded(1000),
  );
  expect(shareOf(Math.min(seen.read, seen.refused), 1000)).toBeGreaterThan(0.1);
});

describe.each(KERNELS)('in %s', (_, kernel) => {
  beforeEach(() => jest.spyOn(platform, 'wasmKernel').mockReturnValue(kernel));
  const long = 'x'.repeat(3 * WINDOW);
  const numbered = (count, write) => Array.from({ length: count }, (_, n) => write(n)).join('');

  test.each([
    ['text', long],
    ['a comment', `<!--${'<x>'.repeat(WINDOW)}-->`],
    ['a value', `<e k="${long}"/>`],
    ['a name', `<${long}></${long}>`],
    ['a tag', `<e${numbered(20_000, (n) => ` p:k${n}=""`)} xmlns:p="urn:p" xml:space="preserve"> </e>`],
    ['a nest', `${'<e>'.repeat(40_000)}${'</e>'.repeat(40_000)}`],
    ['a list of more names than fit in two bytes', numbered(70_000, (n) => `<e${n}/>`)],
  ])('a change is found after %s that is longer than a window', (_, markup) => {
    const [a, b] = [1, 2].map((value) => `<r><s>${markup}</s>\n<last v="${value}"/></r>`);
    const { changes } = diffXml(a, b, { maxDepth: 50_000 });
    expect(changes.map(({ after }) => after)).toEqual([{ path: '/r/last/@v', line: 2, column: 7, value: '2' }]);
  });

  test('lines end at LF, CR and CRLF, also where a block or a window ends', () => {
    for (const before of [254, 255, 256, WINDOW - 2, WINDOW - 1, WINDOW]) {
      for (const end of ['\n', '\r', '\r\n']) {
        const bytes = Buffer.from(`${'x'.repeat(before)}${end}${'é'.repeat(300)}${end}${end}x`);
        const index = new LineIndex(bytes);
        expect(index.position(before + end.length + 600)).toEqual({ line: 2, column: 301 });
        expect(index.position(bytes.length)).toEqual({ line: 4, column: 2 });
      }
    }
  });
});

test('work for which WebAssembly has too little memory is done in JavaScript', () => {
  expect(withKernel(({ loops }) => loops.newBytes(2 ** 30 + 16))).toHaveLength(2 ** 30 + 16);
  expect(withKernel(({ loops }) => typeof loops.newBytes(16))).toBe('number');
});

test('any other trap is an error', () => {
  const trap = new WebAssembly.RuntimeError('unreachable');
  const trapsInWebAssembly = (kernel) => {
    if (kernel !== JAVASCRIPT_KERNEL) throw trap;
  };
  expect(() => withKernel(trapsInWebAssembly)).toThrow(trap);
});

describe('the command', () => {
  const { spawn, write } = useFolder();
  const args = [main, 'a.xml', 'b.xml', '--format', 'json'];
  beforeEach(() => ['a', 'b'].forEach((name) => write(`${name}.xml`, `<r>${name}</r>`)));
  const changedText = ({ stdout }) => JSON.parse(stdout).changes.map(({ after }) => after.value);

  test('works without WebAssembly', () => {
    expect(changedText(spawn(process.execPath, ['--jitless', ...args]))).toEqual(['b']);
  });

  // V8 reserves 10 GB of addresses for the memory of a WebAssembly module.
  (process.platform === 'linux' ? test : test.skip)('works under a limit on virtual memory', () => {
    expect(changedText(spawn('sh', ['-c', 'ulimit -v 3000000; "$@"', 'sh', process.execPath, ...args]))).toEqual(['b']);
  });
});
