// Describes each option once. Its validation, flag, help text and JSON Schema are all derived from that description.
import type { Options, PresetRules } from './options';
import { VALUE_TYPES } from './types/index';

/**
 * The kind of value in an option that is a map. `fields` is a list of expressions as in the option `keys`, such as
 * `groupId,artifactId`. `name` is the same, but may also be empty.
 */
export type EntryKind =
  'fields' | 'name' | 'amount' | 'pattern' | 'uri' | { readonly noun: string; readonly choices: readonly string[] };

/** What a rule does, as far as any later stage needs to know. Those stages ask for a trait, and do not name rules. */
export type Trait =
  /** It changes the text by which a value is compared, as the type `number` turns `01.50` into `1.5`. */
  | 'spellsValues'
  /** It decides whether an element's children may swap. */
  | 'decidesOrder'
  /** For an element whose children may swap (a dictionary), it tells which belong together or depend on each other. */
  | 'describesDictionary'
  /** It decides which spaces count in running text. */
  | 'shapesProse'
  /** It gives the type of every value and the order of every list, so nothing needs to be guessed. */
  | 'describesFormat'
  /** Under this rule, two documents can both equal a third without equalling each other, so there is no normal form. */
  | 'lenient'
  /** It only helps to pair nodes, and never decides whether documents are equal. */
  | 'onlyPairs'
  /** Its effect on a node depends on other nodes, near or far, so an edit elsewhere can change that effect. */
  | 'dependsOnOthers'
  /** Its effect on a node depends on the node's ancestors, so moving the node can change that effect. */
  | 'dependsOnPlace'
  /** It can hide nodes, and an edit may make those nodes count again. */
  | 'hidesNodes'
  /** It can make two different edits look the same, so a merge leaves it out. */
  | 'hidesEdits'
  /** A merge needs it to tell blanks that are text from indentation. */
  | 'marksBlanks';

export type Description = {
  readonly traits?: readonly Trait[];
  /**
   * Which of the selected nodes the rule applies to. The default is `values`: attributes, and the text of an element.
   * `subtrees` are elements with all their descendants, and `lists` are elements with children.
   */
  readonly holdsFor?: 'values' | 'values and comments' | 'elements' | 'subtrees' | 'lists' | 'nodes';
  /** The warning for a rule that selects nodes but has no effect: the likely cause, and how to fix it. */
  readonly ifIdle?: string;
  /** The option's help text. `takes` names the argument of its flag, such as `PATH`. */
  readonly help?: string;
  readonly takes?: string;
  /** The flag's name, where that is not the option's. */
  readonly flag?: string;
  /**
   * The first diffgram version that can store the option. Set only if the option affects the normal form and XDL,
   * Microsoft's diffgram format, has no equivalent.
   */
  readonly storedSince?: number;
} & (
  | { readonly shape: 'switch' | 'limit' | 'paths' | 'presets' | 'schemas' }
  /** A function for each path. No flag or config file can give one. */
  | { readonly shape: 'functions' }
  | {
      /** A `pathMap` gives a rule for each of its entries. A plain `map` is a setting. */
      readonly shape: 'pathMap' | 'map';
      readonly entry: EntryKind;
      readonly example: readonly [key: string, value: string | number];
    }
);

const NO_NUMBER =
  'no value that it selects is one number. Select the attribute, or the element that holds the number; give a list the type numbers';
const NO_LIST = 'what it selects has no child elements. Select the parent of the list';

export const OPTIONS = {
  ignoreChildOrder: { shape: 'switch', help: 'Ignore the order of siblings' },
  ignoreFieldOrder: { shape: 'switch', storedSince: 3, help: 'Ignore the order of siblings with different names' },
  ignoreComments: { shape: 'switch', help: 'Ignore comments' },
  ignorePI: { shape: 'switch', help: 'Ignore processing instructions' },
  ignoreWhitespace: { shape: 'switch', help: 'Trim and collapse whitespace in values' },
  ignorePrefixes: { shape: 'switch', help: 'Compare names by namespace URI and local name' },
  ignoreNamespaces: { shape: 'switch', help: 'Compare names by local name' },
  ignoreXmlDecl: { shape: 'switch', help: 'Ignore the XML declaration (on unless --strict)' },
  ignoreDtd: { shape: 'switch', help: 'Ignore the DOCTYPE, but still apply its entities and defaults' },
  strict: { shape: 'switch', help: 'Compare indentation, CDATA boundaries and redundant declarations too' },
  fragment: { shape: 'switch', help: 'Allow several top-level elements, or top-level text' },
  htmlEntities: { shape: 'switch', storedSince: 3, help: "Know HTML's named entities, such as &nbsp;" },
  allowUndeclared: { shape: 'switch', storedSince: 4, help: 'Let prefixes and entities do without a declaration' },
  ignore: {
    shape: 'paths',
    traits: ['hidesNodes'],
    holdsFor: 'nodes',
    ifIdle: 'the whole document cannot be ignored. Select nodes in it',
    storedSince: 2,
    takes: 'PATH',
    help: 'Ignore these elements, attributes or texts',
  },
  only: {
    shape: 'paths',
    traits: ['hidesNodes', 'hidesEdits'],
    holdsFor: 'nodes',
    storedSince: 3,
    takes: 'PATH',
    help: 'Compare only these nodes',
  },
  unordered: {
    shape: 'paths',
    traits: ['decidesOrder'],
    holdsFor: 'lists',
    ifIdle: NO_LIST,
    storedSince: 2,
    takes: 'PATH',
    help: "Ignore the order of these elements' children",
  },
  ordered: {
    shape: 'paths',
    traits: ['decidesOrder'],
    holdsFor: 'lists',
    ifIdle: NO_LIST,
    storedSince: 2,
    takes: 'PATH',
    help: "Keep the order of these elements' children, even under --ignore-child-order",
  },
  keys: {
    shape: 'pathMap',
    traits: ['onlyPairs'],
    holdsFor: 'elements',
    ifIdle: 'nothing that it selects has that key. Select the records, and name an @attribute or a child',
    flag: 'key',
    entry: 'fields',
    example: ['//item', '@id'],
    takes: 'PATH=EXPR',
    help: 'Pair these elements by a key, as in //item=@id',
  },
  as: {
    shape: 'pathMap',
    traits: ['spellsValues', 'hidesNodes'],
    ifIdle: 'no value that it selects is of that type. Select the attribute, or the element that holds the text',
    entry: { noun: 'type', choices: VALUE_TYPES },
    example: ['//price', 'number'],
    storedSince: 2,
    takes: 'PATH=TYPE',
    help: 'Compare these values as a type, such as number',
  },
  schema: {
    shape: 'schemas',
    traits: ['describesFormat', 'decidesOrder', 'dependsOnPlace', 'hidesNodes'],
    ifIdle: 'it does not declare the root element. Check its name and namespace',
    takes: 'FILE',
    help: 'Take types, defaults, order and keys from an XSD or WSDL',
  },
  tolerance: {
    shape: 'pathMap',
    traits: ['lenient'],
    ifIdle: NO_NUMBER,
    entry: 'amount',
    example: ['//price', 0.01],
    takes: '[PATH=]N',
    help: 'Let numbers differ by up to N',
  },
  relativeTolerance: {
    shape: 'pathMap',
    traits: ['lenient'],
    ifIdle: NO_NUMBER,
    entry: 'amount',
    example: ['//mass', 0.001],
    takes: '[PATH=]N',
    help: 'Let numbers differ by this share of the larger',
  },
  mask: {
    shape: 'pathMap',
    traits: ['spellsValues', 'hidesEdits'],
    holdsFor: 'values and comments',
    ifIdle: 'its pattern matches in no value that it selects. Select the attribute, or the element that holds the text',
    entry: 'pattern',
    example: ['//log', '[0-9]+ms'],
    storedSince: 3,
    takes: 'PATH=REGEX',
    help: 'Ignore what the pattern matches in these values',
  },
  ids: {
    shape: 'paths',
    traits: ['spellsValues', 'dependsOnOthers', 'hidesEdits'],
    ifIdle: 'what it selects has no value. Select the attribute, or the element that holds the id',
    storedSince: 3,
    takes: 'PATH',
    help: 'Let these generated ids be renamed',
  },
  idRefs: {
    shape: 'paths',
    traits: ['spellsValues', 'dependsOnOthers', 'hidesEdits'],
    ifIdle: 'there is no ids rule, or what it selects has no value. Give both, each aimed at the values',
    storedSince: 3,
    takes: 'PATH',
    help: 'Follow these references to such ids',
  },
  compare: {
    shape: 'functions',
    traits: ['lenient'],
    ifIdle: 'what it selects has no value. Select the attribute, or the element that holds the text',
  },
  placeholders: { shape: 'switch', help: "Honour XMLUnit's placeholders in the first document" },
  subset: { shape: 'switch', help: 'Let the second document have extra attributes and elements' },
  nilAsAbsent: { shape: 'switch', storedSince: 2, help: 'Take an xsi:nil element for a missing one' },
  emptyAsAbsent: {
    shape: 'switch',
    storedSince: 3,
    help: 'Take an empty element without attributes for a missing one',
  },
  namespaces: {
    shape: 'map',
    flag: 'ns',
    entry: 'uri',
    example: ['p', 'urn:example'],
    storedSince: 2,
    takes: 'PREFIX=URI',
    help: 'Bind a prefix for paths',
  },
  preset: { shape: 'presets', takes: 'NAME', help: 'Apply the rules of a format, such as maven' },
  detect: { shape: 'switch', help: 'Recognize formats and learn keys (on), which never changes the result' },
  settle: {
    shape: 'map',
    entry: { noun: 'side', choices: ['ours', 'theirs'] },
    example: ['//@version', 'theirs'],
    takes: 'PATH=SIDE',
    help: 'Settle the conflicts at these nodes for ours or theirs',
  },
  maxBytes: { shape: 'limit', takes: 'N', help: 'The largest document or unpacked package (2 GiB)' },
  maxDepth: { shape: 'limit', takes: 'N', help: 'The deepest nesting (4096)' },
  maxExpansion: {
    shape: 'limit',
    takes: 'N',
    help: 'The most bytes that entities may add (8 MB plus ten times the input)',
  },
  maxEntries: { shape: 'limit', takes: 'N', help: 'The most entries in a zip package (100000)' },
} as const satisfies Record<keyof Options, Description>;

const PRESET_RULES = {
  dictionaries: { shape: 'paths', traits: ['decidesOrder'], holdsFor: 'lists', storedSince: 3 },
  grouped: { shape: 'paths', traits: ['describesDictionary'], holdsFor: 'elements', storedSince: 3 },
  entries: { shape: 'paths', traits: ['describesDictionary'], holdsFor: 'elements', storedSince: 3 },
  inline: { shape: 'paths', traits: ['hidesNodes', 'marksBlanks'], holdsFor: 'subtrees', storedSince: 3 },
  arrayTypes: { shape: 'paths', traits: ['spellsValues'], storedSince: 3 },
  blocks: { shape: 'paths', traits: ['shapesProse'], holdsFor: 'elements', storedSince: 3 },
  verbatim: { shape: 'paths', traits: ['shapesProse'], holdsFor: 'elements', storedSince: 3 },
  phrases: { shape: 'paths', traits: ['shapesProse'], holdsFor: 'elements', storedSince: 4 },
  boxes: { shape: 'paths', traits: ['shapesProse'], holdsFor: 'elements', storedSince: 4 },
  commented: { shape: 'paths', traits: ['describesDictionary'], holdsFor: 'elements', storedSince: 4 },
  aliases: {
    shape: 'pathMap',
    traits: ['describesDictionary'],
    holdsFor: 'elements',
    entry: 'name',
    example: ['//item', '@name'],
    storedSince: 4,
  },
  defines: {
    shape: 'pathMap',
    traits: ['describesDictionary'],
    holdsFor: 'elements',
    entry: 'name',
    example: ['//item', '@id'],
    storedSince: 3,
  },
  uses: {
    shape: 'pathMap',
    traits: ['describesDictionary'],
    entry: 'pattern',
    example: ['//@ref', '(.+)'],
    storedSince: 3,
  },
  caselessNames: { shape: 'switch', storedSince: 3 },
} as const satisfies Record<keyof PresetRules, Description>;

/** Internal rules, which neither the user nor a preset can set directly. */
const INNER_RULES = {
  /** Selects records that do not conflict when both sides of a merge add one at the same place. */
  independent: { shape: 'paths', holdsFor: 'elements' },
  /** Selects a field, and names the sibling that it is derived from, as a translation is from its source. */
  derivedFrom: { shape: 'pathMap', holdsFor: 'elements', entry: 'name', example: ['//target', 'source'] },
  /** Stands in for the `schema` rule where only the schema's mixed content should apply. */
  mixed: { shape: 'paths', traits: ['marksBlanks'] },
} as const satisfies Record<string, Description>;

type All = typeof OPTIONS & typeof PRESET_RULES & typeof INNER_RULES;
export const DESCRIPTIONS: Readonly<Record<keyof All, Description>> = { ...OPTIONS, ...PRESET_RULES, ...INNER_RULES };

/** The names of the entries in `Table` that have one of the given shapes. */
type Named<Table, Shape> = { [Name in keyof Table]: Table[Name] extends { shape: Shape } ? Name : never }[keyof Table];

const named = <Table extends Record<string, Description>, Shape extends Description['shape']>(
  table: Table,
  ...shapes: Shape[]
): Named<Table, Shape>[] =>
  Object.keys(table).filter((name) => shapes.includes(table[name].shape as Shape)) as Named<Table, Shape>[];

export const OPTION_NAMES = Object.keys(OPTIONS) as (keyof Options)[];
/** The options that have a flag and a config entry. */
export const FLAG_OPTIONS = named(OPTIONS, 'switch', 'limit', 'paths', 'presets', 'schemas', 'pathMap', 'map');
/** Only a merge takes `settle`. */
export const DIFF_OPTIONS = FLAG_OPTIONS.filter((name) => name !== 'settle');
export const SWITCHES = named(OPTIONS, 'switch');
export const LIMITS = named(OPTIONS, 'limit');
/** The options, and the rules of presets, that select nodes. */
export const RULE_OPTIONS = named({ ...OPTIONS, ...PRESET_RULES }, 'paths', 'pathMap', 'functions');

export const flagOf = (option: keyof Options): string => DESCRIPTIONS[option].flag ?? option;
