// Finds the marks of a save: markup that a program rewrites each time it saves, and that no reader sees.
import { DOCUMENT, Kind } from '../../xml/tree';
import { nameSet, type NamedTree } from './names';

/** These never count, wherever they stand. */
const ELEMENTS = nameSet(`
  w:proofErr w:proofState w:lastRenderedPageBreak w:rsid w:rsids
  x15ac:absPath xr:revisionPtr
  text:soft-page-break`);

const ATTRIBUTES = nameSet(`
  w:rsid w:rsidR w:rsidRPr w:rsidRDefault w:rsidP w:rsidDel w:rsidTr w:rsidSect w14:textId w14:anchorId wp14:anchorId wp14:editId
  xr:uid xr2:uid xr3:uid officeooo:rsid officeooo:paragraph-rsid`);

const PROOFING = nameSet('dirty err smtClean');

/** The children and attributes that do not count, by the name of the element that holds them. */
const CHILDREN: Readonly<Record<string, ReadonlySet<string>>> = {
  'core:coreProperties': nameSet('dcterms:created dcterms:modified core:revision'),
  'app:Properties': nameSet(
    'app:TotalTime app:Pages app:Words app:Characters app:CharactersWithSpaces app:Lines app:Paragraphs',
  ),
  'office:meta': nameSet(
    'meta:creation-date dc:date meta:editing-cycles meta:editing-duration meta:document-statistic',
  ),
  'x:worksheet': nameSet('x:dimension'),
  'x:sheet': nameSet('sheetId'),
  'a:rPr': PROOFING,
  'a:endParaRPr': PROOFING,
  'a:defRPr': PROOFING,
  'a:fld': nameSet('id'),
  'w:sdtPr': nameSet('w:id'),
  'wp:docPr': nameSet('id'),
};

/** The settings of OpenDocument that hold a session's number, and the place of the window and the cursor. */
const SETTINGS = /^(Rsid(Root)?|(View|Visible)(Area)?(Top|Left|Right|Bottom|Width|Height))$/;

/** Word numbers tracked changes anew on each save. */
const TRACKED = /^w:(ins|del|moveFrom|moveTo|cellIns|cellDel|cellMerge|\w+Change)$/;

/** Word marks the place of the last edit with a bookmark of this name. */
const LAST_EDIT = '_GoBack';

/** Returns a function that tells whether an element or an attribute of the part is a mark of a save. */
export function savedMarksOf(named: NamedTree): (node: number) => boolean {
  const { tree } = named;
  const lastEdits = new Set<string | undefined>();
  for (let node = 1; named.rootName.startsWith('w:') && node < tree.size; node++)
    if (named.name(node) === 'w:name' && tree.value(node) === LAST_EDIT)
      lastEdits.add(named.value(tree.parent(node), 'w:id'));
  // Replies to a comment find it by the id of its paragraph.
  const keepsParagraphIds = named.rootName === 'w:comments';
  return (node) => {
    const [kind, name, parent] = [tree.kind(node), named.name(node), tree.parent(node)];
    if ((kind !== Kind.Element && kind !== Kind.Attribute) || parent === DOCUMENT) return false;
    if ((kind === Kind.Element ? ELEMENTS : ATTRIBUTES).has(name)) return true;
    if (name === 'w14:paraId') return !keepsParagraphIds;
    if (name === 'w:bookmarkStart' || name === 'w:bookmarkEnd') return lastEdits.has(named.value(node, 'w:id'));
    if (name === 'config:config-item') return SETTINGS.test(named.value(node, 'config:name') ?? '');
    const owner = named.name(parent);
    if (name === 'w:id' && TRACKED.test(owner)) return true;
    return Object.hasOwn(CHILDREN, owner) && CHILDREN[owner].has(name);
  };
}
