// Spells each name with the usual prefix of its namespace, whatever prefix the part uses: `w:p`, `text:span`.
import { cached } from '../../util/collections';
import { XML_URI, type Name } from '../../xml/names';
import type { Tree } from '../../xml/tree';

const OOXML = 'http://schemas.openxmlformats.org';
const MICROSOFT = 'http://schemas.microsoft.com/office';

/**
 * The namespaces that have a transitional and a strict URI in ECMA-376. For example, the entry for `w` stands for both
 * `…/wordprocessingml/2006/main` and `…/wordprocessingml/main`. A third item is the end of the strict URI, if it
 * differs.
 */
const IN_TWO_FORMS = {
  w: ['wordprocessingml', 'main'],
  x: ['spreadsheetml', 'main'],
  p: ['presentationml', 'main'],
  a: ['drawingml', 'main'],
  c: ['drawingml', 'chart'],
  wp: ['drawingml', 'wordprocessingDrawing'],
  xdr: ['drawingml', 'spreadsheetDrawing'],
  r: ['officeDocument', 'relationships'],
  app: ['officeDocument', 'extended-properties', 'extendedProperties'],
};

const OPEN_DOCUMENT = {
  office: 'office',
  text: 'text',
  table: 'table',
  style: 'style',
  meta: 'meta',
  config: 'config',
  manifest: 'manifest',
  draw: 'drawing',
  number: 'datastyle',
  fo: 'xsl-fo-compatible',
  svg: 'svg-compatible',
};

const OTHERS = {
  xml: XML_URI,
  rel: `${OOXML}/package/2006/relationships`,
  types: `${OOXML}/package/2006/content-types`,
  core: `${OOXML}/package/2006/metadata/core-properties`,
  dc: 'http://purl.org/dc/elements/1.1/',
  dcterms: 'http://purl.org/dc/terms/',
  w14: `${MICROSOFT}/word/2010/wordml`,
  wp14: `${MICROSOFT}/word/2010/wordprocessingDrawing`,
  x14ac: `${MICROSOFT}/spreadsheetml/2009/9/ac`,
  x15ac: `${MICROSOFT}/spreadsheetml/2010/11/ac`,
  xr: `${MICROSOFT}/spreadsheetml/2014/revision`,
  xr2: `${MICROSOFT}/spreadsheetml/2015/revision2`,
  xr3: `${MICROSOFT}/spreadsheetml/2016/revision3`,
  xm: `${MICROSOFT}/excel/2006/main`,
  o: 'urn:schemas-microsoft-com:office:office',
  excel: 'urn:schemas-microsoft-com:office:excel',
  officeooo: 'http://openoffice.org/2009/office',
  calcext: 'urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0',
};

let prefixes: Map<string, string> | undefined;

function allPrefixes(): Map<string, string> {
  const all = new Map(Object.entries(OTHERS).map(([prefix, uri]) => [uri, prefix]));
  for (const [prefix, [area, name, strictName = name]] of Object.entries(IN_TWO_FORMS))
    all.set(`${OOXML}/${area}/2006/${name}`, prefix).set(`http://purl.oclc.org/ooxml/${area}/${strictName}`, prefix);
  for (const [prefix, name] of Object.entries(OPEN_DOCUMENT))
    all.set(`urn:oasis:names:tc:opendocument:xmlns:${name}:1.0`, prefix);
  return all;
}

function usualName({ uri, local }: Name): string {
  const prefix = (prefixes ??= allPrefixes()).get(uri);
  return prefix ? `${prefix}:${local}` : uri ? `{${uri}}${local}` : local;
}

/** A tree whose names are spelled with their usual prefixes. A name in an unknown namespace is `{uri}local`. */
export class NamedTree {
  /** The spelled names, indexed by `nameId`. */
  readonly names: readonly string[];
  private readonly lists = new Map<string, number[]>();

  constructor(readonly tree: Tree) {
    this.names = tree.names.map(usualName);
  }

  name(node: number): string {
    return this.names[this.tree.nameId(node)];
  }

  get rootName(): string {
    return this.name(this.tree.root());
  }

  /** The child elements of `parent`, or only those called `name`. Empty if `parent` is undefined. */
  elements(parent: number | undefined, name?: string): number[] {
    const children = parent === undefined ? [] : this.tree.children(parent);
    return children.filter((child) => this.tree.isElement(child) && (!name || this.name(child) === name));
  }

  /** The elements at a path from the root element, such as `x:fonts/x:font`. */
  select(path: string): number[] {
    return cached(this.lists, path, () =>
      path.split('/').reduce((found, name) => found.flatMap((each) => this.elements(each, name)), [this.tree.root()]),
    );
  }

  /** The attribute's node, or undefined. */
  attribute(element: number, name: string): number | undefined {
    return this.tree.attributes(element).find((each) => this.name(each) === name);
  }

  value(element: number, name: string): string | undefined {
    const attribute = this.attribute(element, name);
    return attribute === undefined ? undefined : this.tree.value(attribute);
  }
}

/** Splits a whitespace-separated list of names into a set. */
export const nameSet = (names: string): ReadonlySet<string> => new Set(names.trim().split(/\s+/));
