// Where git conflicts, a clean result leaves the document no worse than either side did. The notation is that of
// support/three-way: the base, ours, theirs, and then the result for ours and for theirs.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { mergeXml } from '../../src';
import { DECISIONS } from '../../src/merge/decisions';
import { root } from '../support/command';
import { expectClean, expectConflict, versions } from '../support/three-way';

const r = (content) => `<r>${content}</r>`;
const unit = (content) => `<xliff><file><trans-unit id="1">${content}</trans-unit></file></xliff>`;
const row = (cells, more) => `<tr><td>${cells[0]}</td><td>${cells[1]}</td>${more}</tr>`;

test.each([
  [
    'a lone record gets another id, and is edited',
    r('<u id="{ann,bob,ann,bob,ann}" admin="{no,no,yes,no,yes}"/>'),
    'change',
  ],
  ['a field would stand twice', r('<a/>{,<s>1</s>,,<s>1</s>,}<b/>{,,<s>2</s>,,<s>2</s>}'), 'add'],
  ['an equal field would stand twice', r('<a/>{,<s>1</s>,,<s>1</s>,}<b/>{,,<s>1</s>,,<s>1</s>}'), 'add'],
  [
    'an id would stand twice',
    r('<a>{,<f xml:id="n"/>,,<f xml:id="n"/>,}<k/></a><b>{,,<g xml:id="n"/>,,<g xml:id="n"/>}<k/></b>'),
    'add',
  ],
  [
    'a reference would lose its target',
    r('<b id="p"/>{<b id="q"/>,,<b id="q"/>,,<b id="q"/>}<c to="p"/>{,,<c to="q"/>,,<c to="q"/>}'),
    'remove',
  ],
  [
    'a link would lose its target',
    r('{<b id="q"/>,,<b id="q"/>,,<b id="q"/>}<c href="x.html"/>{,,<c href="#q"/>,,<c href="#q"/>}'),
    'remove',
  ],
  [
    'a reference would keep the old id',
    r('<s><b id="{p,q,p,q,p}"/></s><t><k/>{,,<c to="p"/>,,<c to="p"/>}</t>'),
    'remove',
  ],
  ['a comment would lose its record', r('<a/>{,,<!--on b-->,,<!--on b-->}{<b/>,,<b/>,,<b/>}<c/>'), 'remove'],
  [
    'a translation would keep its old source',
    unit('<source>{Go,Stop,Go,Stop,Go}</source><target>{Go,Go,Los,Go,Los}</target>'),
    'change',
  ],
  [
    'a first translation would too',
    unit('<source>{Go,Stop,Go,Stop,Go}</source>{,,<target>Los</target>,,<target>Los</target>}'),
    'change',
  ],
  [
    'a new row would lack a new column',
    r(
      `${row('ab', '{,<td>x</td>,,<td>x</td>,}')}{,,${row('ef', '')},,${row('ef', '')}}${row('cd', '{,<td>y</td>,,<td>y</td>,}')}`,
    ),
    'change',
  ],
  [
    'a new record would lack a field that all have got',
    r('<p id="a"{, t="1",, t="1",}/><p id="b"{, t="2",, t="2",}/>{,,<p id="c"/>,,<p id="c"/>}'),
    'change',
  ],
])('it is a conflict if %s', (_, merge, kinds) => expectConflict(merge, kinds));

const qrc = (files) => `<RCC><qresource>${files}</qresource></RCC>`;
const twoAdditions = (entry) =>
  `${entry('a')}{,${entry('b')},${entry('c')},${entry('b')}${entry('c')},${entry('c')}${entry('b')}}`;

test.each([
  ['a name that some record has twice may stand twice', r('<p><a/>{,<s>1</s>,}<b/>{,,<s>2</s>}</p><p><s/><s/></p>')],
  ['records with different ids are no fields', r('<a/>{,<s id="x"/>,}<b/>{,,<s id="y"/>}')],
  [
    'ids that repeat in the base are not ids of the document',
    r('<a><f id="1"/>{,<f id="2"/>,}</a><b><f id="1"/>{,,<f id="2"/>}</b>'),
  ],
  [
    'a value that only looks like a removed id is no reference',
    r('{<b id="1"/>,,<b id="1"/>}<c n="7"/><k/>{,,<c n="1"/>}'),
  ],
  ['commented-out markup is about no record', r('<a/>{,,<!--<z/>-->}{<b/>,,<b/>}<c/>')],
  [
    'a new comment follows its record through a sort',
    r('{,<p id="c"/>,,<!--on c--><p id="c"/>}<p id="a"/><p id="b"/>{<p id="c"/>,,<!--on c--><p id="c"/>,}'),
  ],
  ['a note may change beside the source', unit('<source>{Go,Stop,Go}</source><note>{a,a,b}</note>')],
  ['a field that one record gets is no column', r('<p id="a"{, t="1",}/><p id="b"/>{,,<p id="c"/>}')],
  [
    'both add a line, and one removes a similar one',
    r(
      '{,<m f="a/New.xml"/>,<m f="a/New.xml"/>}<m f="a/B.xml"/><m f="a/C.xml"/>{<m f="a/Old.xml"/>,,<m f="a/Old.xml"/>}',
    ),
  ],
  ['packages are independent', `<packages>${twoAdditions((id) => `<package id="${id}" version="1"/>`)}</packages>`],
  ['so are the files of a .qrc', qrc(twoAdditions((name) => `<file>${name}.png</file>`))],
  [
    'and settings',
    `<configuration><userSettings><App>${twoAdditions((name) => `<setting name="${name}"/>`)}</App></userSettings></configuration>`,
  ],
  [
    'and those of Settings.settings',
    `<SettingsFile xmlns="http://schemas.microsoft.com/VisualStudio/2004/01/settings"><Settings>${twoAdditions((name) => `<Setting Name="${name}"/>`)}</Settings></SettingsFile>`,
  ],
  [
    'even after a stray character',
    `<resources>\n<string name="s"/>x\n${twoAdditions((name) => `<string name="${name}"/>\n`)}</resources>`,
  ],
])('the merge is clean where %s', (_, merge) => expectClean(merge));

test.each([
  ['two files with one alias', qrc('<file>a</file>{,<file alias="x">b</file>,<file alias="x">c</file>}')],
  [
    'a setting against a clear',
    '<configuration><appSettings><add key="a"/>{,<add key="b"/>,<clear/>}</appSettings></configuration>',
  ],
])('%s are not independent', (_, merge) => {
  expect(mergeXml(...versions(merge).slice(0, 3)).conflicts).toMatchObject([{ kind: 'add' }]);
});

test('records without keys that both sides edited get a small hunk each', () => {
  const list = (value) =>
    r(`\n${[1, 2, 3].map((at) => `<p>\n<a>same</a>\n<b>same</b>\n<v>${value}${at}</v>\n</p>\n`).join('')}`);
  const hunks = mergeXml(list('x'), list('y'), list('z')).merged.match(/^<{7}[^]*?^>{7}.*/gm);
  expect(hunks).toEqual([1, 2, 3].map((at) => `<<<<<<< ours\n<v>y${at}</v>\n=======\n<v>z${at}</v>\n>>>>>>> theirs`));
});

test('the architecture page prints the table of decisions', () => {
  const manual = fs
    .readdirSync(join(root, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => fs.readFileSync(join(root, 'docs', name), 'utf8'))
    .join('');
  const rows = DECISIONS.map((cells) => `| ${cells.map((cell) => [cell].flat().join(', ')).join(' | ')} |\n`);
  expect(manual).toContain(`| --- | --- | --- | --- |\n${rows.join('')}\n`);
});

test('the merge knows keys and likeness only through the evidence', () => {
  const files = fs.readdirSync(join(root, 'src/merge'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  const asksItself = (name) =>
    /diff\/(keys|tuning|match\/(sketch|similarity))|\.(keys[AB]|similarity)\b/.test(
      fs.readFileSync(join(root, 'src/merge', name), 'utf8'),
    );
  expect(files.filter(asksItself)).toEqual([]);
});
