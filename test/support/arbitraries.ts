// Generated documents with every kind of node, and edited copies of them. The alphabets are small on purpose, so
// that twins, near misses and awkward neighbours are common.
import fc from 'fast-check';
import { GENERATED_SCHEMAS } from './schemas';

type Node = string | { name: string; attributes: Record<string, string>; children: Node[] };
interface Model {
  declaration: string;
  doctype: string;
  before: string[];
  root: Node;
  after: string[];
  indented: boolean;
}

const misc = fc.constantFrom('<!--c-->', '<!-- d e -->', '<?pi?>', '<?pi one?>', '<?other one?>');
const blank = fc.constantFrom(' ', ' ', '\n', '\n  ', '\r\n\t', '&#32;');
const text = fc.constantFrom(
  'x',
  'y',
  '1',
  '1.0',
  '2',
  '${xmlunit.ignore}',
  'one two',
  ' one  two ',
  'é𝒳',
  '&amp;&lt;',
  '&#13;',
  ']]',
  '&gt;',
  '&e;',
  '&m;',
);
const cdata = fc.constantFrom('<![CDATA[x]]>', '<![CDATA[ ]]>', '<![CDATA[]]>', '<![CDATA[<&]]>');
const name = fc.constantFrom('a', 'a', 'b', 'c', 'p:a', 'q:a', 'q:b');
const value = fc.constantFrom('1', '2', '', ' ', 'one  two', '&#10;&quot;', "'", '&e;');
const attribute = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(fc.constantFrom('id', 'k', 'k', 'p:k', 'q:j'), value) },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom('xmlns', 'xmlns:p', 'xmlns:q'), fc.constantFrom('urn:1', 'urn:2')) },
  fc.constant(['xmlns', '']),
  fc.tuple(fc.constant('xml:space'), fc.constantFrom('preserve', 'default')),
  fc.tuple(fc.constant('xsi:type'), fc.constantFrom('p:T', 'q:T', 'T')),
);

function element(depth: number) {
  return fc.record({
    name,
    attributes: fc.array(attribute, { maxLength: 2 }).map((entries) => Object.fromEntries(entries)),
    children: depth === 0 ? fc.array(text, { maxLength: 1 }) : fc.array(node(depth - 1), { maxLength: 5 }),
  });
}

function node(depth: number): fc.Arbitrary<Node> {
  return fc.oneof({ weight: 8, arbitrary: element(depth) }, { weight: 2, arbitrary: blank }, text, cdata, misc);
}

const declaration = fc.constantFrom('', '', '<?xml version="1.0"?>\n', "<?xml version='1.0' encoding='UTF-8'?>");
const doctype = fc.constantFrom(
  '',
  '',
  '',
  '<!DOCTYPE a>',
  '<!DOCTYPE a SYSTEM "a.dtd">\n',
  '<!DOCTYPE a [<!ENTITY e "one"><!ENTITY m "<b>x</b>y">]>',
  '<!DOCTYPE a [\n<!ENTITY e "two">\n<!ENTITY m ""><!ATTLIST b k CDATA "1" id NMTOKENS #IMPLIED>]>\n',
);
const model: fc.Arbitrary<Model> = fc.record({
  declaration,
  doctype,
  before: fc.array(misc, { maxLength: 1 }),
  root: element(3),
  after: fc.array(misc, { maxLength: 1 }),
  indented: fc.boolean(),
});

const edit = fc.record({
  kind: fc.constantFrom('insert', 'remove', 'replace', 'move', 'wrap', 'unwrap', 'rename', 'set', 'unset', 'reverse'),
  at: fc.nat(),
  index: fc.nat(),
  to: fc.nat(),
  node: node(1),
  name,
  attribute,
});

function elementsOf(top) {
  return typeof top === 'string' ? [] : [top, ...top.children.flatMap(elementsOf)];
}

function applyEdit(root, { kind, at, index, to, node, name, attribute }) {
  const pick = (n) => elementsOf(root)[n % elementsOf(root).length];
  const parent = pick(at);
  const { children, attributes } = parent;
  const i = index % (children.length || 1);
  const fresh = JSON.parse(JSON.stringify(node));
  if (kind === 'insert') children.splice(index % (children.length + 1), 0, fresh);
  if (kind === 'remove') children.splice(i, 1);
  if (kind === 'replace') children.splice(i, 1, fresh);
  if (kind === 'move') {
    const moved = children.splice(i, 1);
    pick(to).children.splice(to % 4, 0, ...moved);
  }
  if (kind === 'wrap') children.splice(i, 0, { name, attributes: {}, children: children.splice(i, 1 + (to % 3)) });
  if (kind === 'unwrap') children.splice(i, 1, ...(children[i]?.children ?? []));
  if (kind === 'rename') parent.name = name;
  if (kind === 'set') attributes[attribute[0]] = attribute[1];
  if (kind === 'unset') delete attributes[Object.keys(attributes)[0]];
  if (kind === 'reverse') children.reverse();
}

const BINDINGS = { 'xmlns:p': 'urn:1', 'xmlns:q': 'urn:2', 'xmlns:xsi': 'http://www.w3.org/2001/XMLSchema-instance' };

function write(top, indent: string | undefined, bindings = {}): string {
  if (typeof top === 'string') return top;
  const attributes = Object.entries({ ...bindings, ...top.attributes }).map(([key, text]) => ` ${key}="${text}"`);
  const open = `<${top.name}${attributes.join('')}`;
  if (top.children.length === 0) return `${open}/>`;
  const lines =
    indent !== undefined && top.children.every((child) => typeof child !== 'string' || /^<[!?][-\w]/.test(child));
  const inner = top.children.map((child) =>
    lines ? `\n${indent}  ${write(child, `${indent}  `)}` : write(child, undefined),
  );
  return `${open}>${inner.join('')}${lines ? `\n${indent}` : ''}</${top.name}>`;
}

function serialize({ declaration, doctype, before, root, after, indented }, { fragment, allowUndeclared }): string {
  const bindings = allowUndeclared ? { 'xmlns:xsi': BINDINGS['xmlns:xsi'] } : BINDINGS;
  const tops = fragment ? root.children : [root];
  const body = [...before, ...tops.map((top) => write(top, indented ? '' : undefined, bindings)), ...after];
  const content = body.join(indented ? '\n' : '');
  if (allowUndeclared) return declaration + (fragment ? '' : doctype) + content;
  if (fragment) return declaration + content.replace(/&[em];/g, 'e');
  return declaration + doctype + (/ENTITY|SYSTEM/.test(doctype) ? content : content.replace(/&[em];/g, 'e'));
}

const sometimes = fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, fc.constant(true));

const options = fc.record({
  ignoreChildOrder: sometimes,
  ignoreComments: sometimes,
  ignorePI: sometimes,
  ignoreWhitespace: sometimes,
  ignorePrefixes: sometimes,
  ignoreNamespaces: sometimes,
  ignoreXmlDecl: fc.constantFrom(undefined, true, false),
  ignoreDtd: sometimes,
  strict: sometimes,
  fragment: sometimes,
  allowUndeclared: sometimes,
  detect: fc.constantFrom(undefined, false),
});

const rarely = (arbitrary) => fc.oneof({ weight: 4, arbitrary: fc.constant({}) }, arbitrary);

/** Two documents, the second a few edits away from the first, and options to compare them under. */
export const comparison = fc
  .tuple(
    model,
    fc.array(edit, { maxLength: 4 }),
    rarely(fc.record({ declaration, doctype, before: fc.array(misc, { maxLength: 2 }), indented: fc.boolean() })),
    options,
  )
  .map(([first, edits, prolog, chosen]) => {
    const second = { ...JSON.parse(JSON.stringify(first)), ...prolog };
    for (const each of edits) applyEdit(second.root, each);
    const given = Object.fromEntries(Object.entries(chosen).filter(([, setting]) => setting !== undefined));
    return { a: serialize(first, given), b: serialize(second, given), options: given };
  });

/** A base and two edited copies of it. */
export const threeWay = fc
  .tuple(
    model,
    fc.array(edit, { maxLength: 3 }),
    fc.array(edit, { maxLength: 3 }),
    rarely(fc.record({ declaration, indented: fc.boolean() })),
    options,
  )
  .map(
    ([
      first,
      mine,
      others,
      prolog,
      { fragment, allowUndeclared, strict, ignoreChildOrder, ignoreComments, detect },
    ]) => {
      const [base, ours, theirs] = [[], mine, others].map((edits) => {
        const copy = { ...JSON.parse(JSON.stringify(first)), ...(edits === others && prolog) };
        for (const each of edits) applyEdit(copy.root, each);
        return serialize(copy, { fragment, allowUndeclared });
      });
      return {
        base,
        ours,
        theirs,
        options: { fragment, allowUndeclared, strict, ignoreChildOrder, ignoreComments, detect },
      };
    },
  );

const paths = (...choices) => fc.uniqueArray(fc.constantFrom(...choices), { minLength: 1, maxLength: 2 });
const parents = paths('//a', '//b', '/*', '//*[@k]', '//a[2]', '//c/..', '//n:a');
const valued = (keys, values) =>
  fc.dictionary(fc.constantFrom(...keys), fc.constantFrom(...values), {
    minKeys: 1,
    maxKeys: 2,
    noNullPrototype: true,
  });
const some = (shape) =>
  fc
    .tuple(...Object.entries(shape).map(([key, value]) => rarely(fc.record({ [key]: value }))))
    .map((parts) => Object.assign({}, ...parts));

const equivalenceRules = some({
  ignore: paths('//b', '//c', '//@k', '//@id', '//a/text()', "//a[@k='1']", '//a[2]', '//n:a', '//comment()'),
  unordered: parents,
  ordered: parents,
  keys: valued(['//a', '//*'], ['@k', '@id,@k', 'b', 'string(.)']),
  as: valued(
    ['//a', '//@k', '//@type', '//text()'],
    [
      'number',
      'boolean',
      'tokens',
      'qname',
      'xml',
      'numbers',
      'svgPath',
      'prose',
      'prose',
      'prose',
      'caseless',
      'base64',
      'css',
      'json',
    ],
  ),
  mask: valued(['//a', '//@k', '//text()', '//comment()'], ['\\d', 'one|x', '\\s*', '.+']),
  only: paths('//b', '//a/a', '//@k', '//a/text()', '//a[2]', '//n:a').map((some) => [...some, '/*/@xmlns:xsi']),
  ids: paths('//@id', '//@k', '//b'),
  idRefs: paths('//@k', '//@j', '//a'),
  preset: fc.constantFrom('xhtml', 'dita', 'svg'),
  schema: fc.constantFrom(...GENERATED_SCHEMAS),
  emptyAsAbsent: fc.constant(true),
  ignoreFieldOrder: fc.constant(true),
}).map((rules) => ({ ...rules, namespaces: { n: 'urn:1' } }));

const lenientRules = some({
  tolerance: fc.oneof(fc.constant(1), valued(['//a', '//@k', '//*[@id]'], [0, 1])),
  relativeTolerance: fc.oneof(fc.constant(0.5), valued(['//a', '//@k'], [0, 0.5, 1])),
  placeholders: fc.constant(true),
  subset: fc.constant(true),
});

const withRules = (rules) =>
  fc
    .tuple(comparison, rules)
    .map(([each, more]) => ({ ...each, options: { ...each.options, ...more } }))
    // In a fragment without elements, `only` would select nothing, which is an error.
    .filter(({ a, b, options }) => !options.only || [a, b].every((xml) => xml.includes('xmlns:xsi')));

/** Comparisons under rules that have a canonical form, and under any rules. */
export const ruledComparison = withRules(equivalenceRules);
export const lenientComparison = withRules(fc.tuple(equivalenceRules, lenientRules).map(([p, q]) => ({ ...p, ...q })));

/** A property has this many cases in `npm test`. */
const QUICK_RUNS = 100;

/**
 * The parameters of a property that has `allRuns` cases in `npm run test:long`. The seed is fixed, so that a run is
 * repeatable. XMLDIFF_SEED and XMLDIFF_FUZZ_RUNS search further.
 */
export const seeded = (allRuns: number) => ({
  seed: Number(process.env.XMLDIFF_SEED ?? 20_020_101),
  numRuns: Number(process.env.XMLDIFF_FUZZ_RUNS ?? (process.env.XMLDIFF_LONG_RUN ? allRuns : QUICK_RUNS)),
  // In mutation testing, nobody reads the smallest failing case.
  endOnFailure: '__STRYKER_ACTIVE_MUTANT__' in process.env,
});

/** The share of a property's cases that `count` is, however many cases this run gives it. */
export const shareOf = (count: number, allRuns: number) => count / seeded(allRuns).numRuns;
