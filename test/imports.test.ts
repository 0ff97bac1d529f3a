import * as fs from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { root } from './support/command';

const read = (path) => fs.readFileSync(join(root, path), 'utf8');
const files = fs.readdirSync(join(root, 'src'), { recursive: true }).filter((path) => /\.m?ts$/.test(path));
const folderOf = (path) => path.split(/[/\\]/)[0];

/** The folders of `src`, from the ground up. */
const order = /## Folders[^]*?\n## /.exec(read('docs/architecture.md'))[0].match(/(?<=^\| `)[a-z\d]+(?=` \|)/gm);

/** The files behind an alias such as `#platform`, on Node and elsewhere. */
const aliased = (alias) =>
  ['tsconfig.json', 'tsconfig.web.json'].map((name) => JSON.parse(read(name)).compilerOptions.paths[alias][0]);

/** The paths, from `src`, of all that a file imports, requires or starts as a thread. */
function targetsOf(path) {
  const text = read(`src/${path}`);
  const imported = [...text.matchAll(/\b(?:from |import |import\(|require\()'([.#][^']*)'/g)].flatMap(([, name]) =>
    name.startsWith('#') ? aliased(name).map((file) => relative('src', file)) : join(dirname(path), name),
  );
  return [...imported, ...Array.from(text.matchAll(/startThread(?:<.*>)?\('([^']*)'/g), ([, file]) => file)];
}

test("the architecture's table lists every folder of src", () => {
  expect([...new Set(files.filter((path) => path !== folderOf(path)).map(folderOf))].sort()).toEqual(order.toSorted());
});

test('every import points down, so no cycle crosses a folder', () => {
  const isBelowOrAt = (folder, own) => order.includes(folder) && order.indexOf(folder) <= order.indexOf(own);
  const upward = files
    .filter((path) => path !== folderOf(path))
    .flatMap((path) => targetsOf(path).map((target) => [path, target]))
    .filter(([path, target]) => !isBelowOrAt(folderOf(target), folderOf(path)));
  expect(upward).toEqual([]);
});

test('no require hides its target in a variable', () => {
  expect(files.filter((path) => /\b(require|import)\((?!')|createRequire/.test(read(`src/${path}`)))).toEqual([]);
});
