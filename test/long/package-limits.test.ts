// Each file here would take far more memory than the command is given, if its limit did not stop it first.
import { main, useFolder } from '../support/command';
import { openDocument, sheetData } from '../support/office';
import { rawZip, spaces, zip } from '../support/zips';

const { spawn, write } = useFolder();

const HEAP_MEGABYTES = 128;
const DATA_KILOBYTES = 400_000;

/** The heap's cap does not hold for buffers. On Linux, that of the data segment does. */
function capped(archive, flags = [], other = zip({ 'a.xml': '<r/>' })) {
  write('a.zip', other);
  write('b.zip', archive);
  const command = [process.execPath, `--max-old-space-size=${HEAP_MEGABYTES}`, main, 'a.zip', 'b.zip', ...flags];
  const [program, ...args] =
    process.platform === 'linux' ? ['sh', '-c', `ulimit -d ${DATA_KILOBYTES} && exec "$@"`, 'sh', ...command] : command;
  const { status, stderr } = spawn(program, args);
  return [status, stderr];
}

const refused = (message) => [2, expect.stringMatching(message)];
const gigabyte = (name) => ({ name, packed: spaces(1000), size: 1e9 });

test('the parts together may not unpack to more than maxBytes', () => {
  const bomb = rawZip(['a', 'b', 'c'].map(gigabyte));
  expect(capped(bomb)).toEqual(refused(/b.zip, unpacked: larger than the limit of 2147483648 bytes/));
  expect(capped(rawZip([gigabyte('a')]), ['--max-bytes', '9000000'])).toEqual(
    refused(/limit of 9000000.*\n.*--max-bytes/),
  );
});

test('a part is unpacked no further than the size that it claims', () => {
  expect(capped(rawZip([{ ...gigabyte('a.xml'), size: 1000 }]))).toEqual(refused(/not unpack to the 1000 bytes/));
});

test('no memory is set aside for a size that the data cannot have', () => {
  expect(capped(rawZip([{ name: 'a.xml', content: '<r/>', size: 2e9 }]))).toEqual(
    refused(/not unpack to the 2000000000/),
  );
});

test('a package inside another counts toward the same limits', () => {
  const outer = (inner) => zip({ 'in.zip': inner });
  const bomb = outer(rawZip(['a', 'b', 'c'].map(gigabyte)));
  expect(capped(bomb, [], outer(zip({})))).toEqual(refused(/b.zip, unpacked: larger than the limit/));
  expect(capped(outer(zip({ a: '', b: '' })), ['--max-entries', '2'], outer(zip({})))).toEqual(refused(/more entries/));
});

test('packages may not nest without end', () => {
  const nest = (core) => Array.from({ length: 40 }).reduce<Buffer>((inner) => zip({ 'in.zip': inner }), zip({ core }));
  expect(capped(nest('a'), [], nest('b'))).toEqual(refused(/nested more than 16 deep/));
});

test('a package may not have more entries than maxEntries, whatever number it gives', () => {
  const entries = Array.from({ length: 100_001 }, (_, at) => ({ name: `${at}`, method: 0 }));
  expect(capped(rawZip(entries))).toEqual(refused(/more entries than the limit of 100000\n.*--max-entries/));
  expect(capped(rawZip(entries.slice(0, 3)), ['--max-entries', '3'])).toEqual([1, '']);
});

test('a part may not nest deeper than maxDepth', () => {
  expect(capped(zip({ 'a.xml': '<r>'.repeat(1e6) }))).toEqual(refused(/b.zip!a.xml:1:\d+: elements are nested deeper/));
});

test('entities may not add more than maxExpansion, to one part or to all together', () => {
  const laughs = (levels) => {
    const entities = Array.from({ length: levels }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`);
    return `<!DOCTYPE r [<!ENTITY e0 "ha">${entities.join('')}]><r>&e${levels};</r>`;
  };
  const many = (part) => zip(Object.fromEntries(Array.from({ length: 500 }, (_, at) => [`${at}.xml`, part])));
  expect(capped(zip({ 'a.xml': laughs(9) }))).toEqual(refused(/b.zip!a.xml.*--max-expansion/s));
  expect(capped(many(laughs(6)), [], many('<r/>'))).toEqual(refused(/b.zip!\d+.xml.*--max-expansion/s));
});

test('what a sheet shares or repeats is not copied for each cell', () => {
  const office = ['--preset', 'office', '--stat'];
  const shared = (last) =>
    sheetData(`${'<row><c t="s"><v>0</v></c></row>'.repeat(30_000)}<row><c><v>${last}</v></c></row>`, {
      strings: [`<t>${'x'.repeat(30_000)}</t>`],
    });
  expect(capped(shared(1), office, shared(2))).toEqual([1, '']);
  const ruled = [...office, '--tolerance', '1', '--max-bytes', '20000000'];
  expect(capped(shared(1), ruled, shared(2))).toEqual(refused(/with its strings filled in: larger than the limit/));
  const repeated = (text) =>
    openDocument(
      `<office:spreadsheet><table:table><table:table-row table:number-rows-repeated="1048576"><table:table-cell table:number-columns-repeated="16384"><text:p>${text}</text:p></table:table-cell></table:table-row></table:table></office:spreadsheet>`,
    );
  expect(capped(repeated('a'), office, repeated('b'))).toEqual([1, '']);
});
