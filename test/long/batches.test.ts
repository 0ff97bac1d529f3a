import { diffXml, formatDiff } from '../../src';

const RECORDS = 20_005;
const list = (valueOf) =>
  `<r>${Array.from({ length: RECORDS }, (_, n) => `\n<i v="${valueOf(n)}" id="k${n}"/>`).join('')}</r>`;
const report = (valueOf) =>
  formatDiff(
    diffXml(
      list(() => '1'),
      list(valueOf),
    ),
  );

test('a report groups changes within each batch, and counts and hints over all of them', () => {
  const text = report(() => '1.0');
  expect(text.match(/^changed \S+ × \S+/gm)).toEqual(['changed 20,000 × /r/i/@v', 'changed 5 × /r/i/@v']);
  expect(text).toMatch(/^20,005 changes .*\n.*Only the spelling differs in 20,005 values/m);
});

test('a change in a later batch refutes a hint', () => {
  expect(report((n) => (n === RECORDS - 1 ? '2' : '1.0'))).toMatch(/\n20,005 changes [^\n]*\n$/);
});
