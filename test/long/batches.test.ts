import { diffXml, formatDiff } from '../../src';

const RECORDS = 10_005;
const list = (valueOf) =>
  `<r>${Array.from({ length: RECORDS }, (_, n) => `\n<i v="${valueOf(n)}" id="k${n}"/>`).join('')}</r>`;
const report = (valueOf) =>
  formatDiff(
    diffXml(
      list(() => '1'),
      list(valueOf),
    ),
  );

test('a report groups changes within each batch, and counts over all of them', () => {
  const text = report(() => '1.0');
  expect(text.match(/(?<=^@@ \/\/i\/@v {2})changed in \S+ places/gm)).toEqual([
    'changed in 10,000 places',
    'changed in 5 places',
  ]);
  expect(text).toMatch(/^10,005 changes /m);
});
