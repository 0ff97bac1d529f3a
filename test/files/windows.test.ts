jest.mock('node:path', () => jest.requireActual('node:path').win32);
jest.mock('node:fs', () => {
  const entry = (name) => ({
    name,
    isDirectory: () => !name.includes('.'),
    isFile: () => name.includes('.'),
    isSymbolicLink: () => false,
  });
  const folders = { out: ['a.xml', 'sub'], 'out\\sub\\': ['b.xml', 'c.xml'] };
  return { realpathSync: { native: (path) => path }, readdirSync: (path) => folders[path].map(entry) };
});

// An import would be moved above the mocks.
const { settingsUnder } = jest.requireActual('../../src/files/config');
const { listFiles } = jest.requireActual('../../src/verify/listing');

test('on Windows, a backslash in --include and --exclude separates folders', () => {
  const paths = (include, exclude) => listFiles(undefined, 'out', { include, exclude }).entries.map(({ path }) => path);
  expect(paths(['sub\\*.xml'], ['.\\sub\\c.xml'])).toEqual(['sub/b.xml']);
  expect(paths([], ['sub\\'])).toEqual(['a.xml']);
});

test.each([
  ['sub/*.xml', 'C:\\project\\sub\\a.xml', true],
  ['*.xml', 'D:\\sub\\a.xml', true],
  ['**/sub/*.xml', 'D:\\sub\\a.xml', false],
  ['**/sub/*.xml', 'C:\\sub\\a.xml', false],
])('on Windows, whether the override %s of C:\\project applies to %s is %s', (glob, path, applies) => {
  const overrides = [{ files: [glob], options: { strict: true } }];
  expect(settingsUnder({ folder: 'C:\\project', base: {}, overrides, flags: {} }, path).strict).toBe(applies);
});
