// Pairs the parts of two packages by name, and compares each pair as XML, as packages, or by its bytes.
import { equalBytes } from '#platform';
import { equalTrees } from '../compare/lenient/equality';
import type { Change, Place } from '../diff/changes/change';
import { Diff } from '../diff/diff';
import { refusal, XmlError } from '../util/error';
import { compareCodePoints, printable } from '../util/text';
import { isZip } from '../xml/read/signature';
import type { Tree } from '../xml/tree';
import { OfficePair } from './documents/pair';
import { inParagraphs } from './documents/paragraph-changes';
import type { Partners } from './documents/partners';
import { Package, partIn, type Part } from './package';
import type { PartRules } from './rules';

/** Stops an archive that has been made to contain itself. No real document nests nearly this deep. */
const DEEPEST_NESTING = 16;

/** The parts that a program generates from the content when it saves: thumbnails and the layout cache. */
const RENDERED = /(^|!)(Thumbnails\/thumbnail\.png|docProps\/thumbnail\.\w+|layout-cache)$/;

/** For nested packages, the path of the part that holds them and how deep they are. The outermost have depth 0. */
interface Nesting {
  readonly part?: string;
  readonly depth: number;
}

/** A part's name and content in each of the two packages. The content is undefined where a package lacks the part. */
interface PartPair {
  readonly names: readonly string[];
  readonly stored: readonly (Part | undefined)[];
}

/** Pairs the parts of two packages, sorted by name. A removed part comes before the one that has taken its name. */
function pairsOf(a: Package, b: Package, partners?: Partners): PartPair[] {
  const left = new Map(b.parts);
  const pairs = Array.from(a.parts, ([name, part]): PartPair => {
    const partner = partners ? partners.of(name) : name;
    const other = left.get(partner!);
    left.delete(partner!);
    return { names: [name, other ? partner! : name], stored: [part, other] };
  });
  for (const [name, part] of left) pairs.push({ names: [name, name], stored: [undefined, part] });
  const rank = ({ stored }: PartPair): number => Number(stored[1] !== undefined);
  return pairs.sort((x, y) => compareCodePoints(x.names[1], y.names[1]) || rank(x) - rank(y));
}

export class PartComparer {
  changes: Change[] = [];
  /** The XML diff of each changed part, by its name. Parts with changes to cells or paragraphs are not listed here. */
  readonly diffs = new Map<string, Diff>();
  readonly warnings = new Set<string>();
  /** The thumbnails and layout caches that differ. They are left out of `changes` when the content differs too. */
  rendered: string[] = [];

  /** `asOffice` says whether the office preset applies. */
  constructor(
    private readonly rules: PartRules,
    private readonly asOffice: boolean,
  ) {}

  compare(a: Package, b: Package): this {
    this.packages(a, b, { depth: 0 });
    this.rules.checkSelected([a.name, b.name]);
    const content = this.changes.filter(({ part }) => !RENDERED.test(part!));
    if (this.asOffice && content.length > 0) {
      this.rendered = this.changes.flatMap(({ part }) => (RENDERED.test(part!) ? part! : []));
      this.changes = content;
    }
    return this;
  }

  private packages(a: Package, b: Package, { part: outer, depth }: Nesting): void {
    const office = this.asOffice ? new OfficePair(a, b, this.rules) : undefined;
    for (const { names, stored } of pairsOf(a, b, office?.partners)) {
      const part = outer === undefined ? names[1] : partIn(outer, names[1]);
      // Reading `bytes` unpacks a part and verifies its checksum. We do that even for a part that is then skipped.
      const [x, y] = stored.map((each, side) =>
        each?.bytes && !office?.setsAside(side, names[side]) ? each : undefined,
      );
      const views = office?.views(names, x, y);
      if (views) {
        for (const change of office!.cellChanges(names[0])) this.changes.push({ part, ...change });
        const diff = this.diff(views.trees, views.rules);
        if (diff) this.list(part, diff, inParagraphs(diff, office!.titleOf(names[1])));
      } else if (x && y) this.pair(x, y, { part, depth });
      else if (x ?? y) this.single(part, x, y);
      for (const each of stored) each?.release();
    }
  }

  private pair(x: Part, y: Part, { part, depth }: Required<Nesting>): void {
    const { rules, placeholders } = this.rules.settings;
    const isSame = x.isLink === y.isLink && equalBytes(x.bytes, y.bytes);
    const needsRules = rules.length > 0 || placeholders;
    const fault = x.fault ?? (isSame ? undefined : y.fault);
    if (fault && !isSame) throw fault;
    if (fault) this.warnings.add(`${fault.message.split('\n')[0]}; both packages have these same bytes`);
    if (isSame && !needsRules) return;
    if (x.tree && y.tree) {
      const diff = this.diff([x.tree, y.tree]);
      if (diff) this.list(part, diff);
    } else if (!(
      [x, y].every(({ bytes, isLink }) => isZip(bytes) && !isLink) && this.nested(x, y, { part, depth: depth + 1 })
    )) {
      if (isSame || this.rules.isNarrowed) return;
      this.changes.push({ part, kind: 'change', node: 'part', before: placeOf(x), after: placeOf(y) });
    }
  }

  /**
   * Compares two parts as nested packages. Returns false if either is damaged or encrypted, and the caller must then
   * compare their bytes.
   */
  private nested(x: Part, y: Part, nesting: Nesting): boolean {
    if (nesting.depth > DEEPEST_NESTING) {
      const cause = `packages are nested more than ${DEEPEST_NESTING} deep`;
      throw refusal('limit', `${x.name}: ${cause}`, 'Unpack the outer ones, and compare what they hold.');
    }
    const listed = this.changes.length;
    try {
      const [a, b] = [x, y].map(({ bytes, name, usage }) => new Package(bytes, name, usage.settings, usage));
      this.packages(a, b, nesting);
      return true;
    } catch (error) {
      if (!(error instanceof XmlError) || !['malformed', 'encoding'].includes(error.code)) throw error;
      this.changes.length = listed;
      this.warnings.add(`${error.message.split('\n')[0]}; comparing ${printable(nesting.part!)} by its bytes`);
      return false;
    }
  }

  private single(part: string, x?: Part, y?: Part): void {
    const { rules } = this;
    const only = (x ?? y)!;
    if (only.fault) this.warnings.add(only.fault.message.split('\n')[0]);
    if (rules.isNarrowed && !(only.tree && rules.normalize([only.tree]))) return;
    if (x) this.changes.push({ part, kind: 'remove', node: 'part', before: placeOf(x) });
    else if (!rules.settings.subset) this.changes.push({ part, kind: 'add', node: 'part', after: placeOf(only) });
  }

  /** The diff of a part's two trees, or undefined if they are equal or nothing in them counts. */
  private diff(...args: Parameters<PartRules['normalize']>): Diff | undefined {
    for (const warning of args[0].flatMap((tree: Tree) => tree.data.warnings)) this.warnings.add(warning);
    const [a, b] = this.rules.normalize(...args) ?? [];
    return a && !equalTrees(a, b) ? new Diff(a, b) : undefined;
  }

  private list(part: string, diff: Diff, changes = diff.changes): void {
    if (changes === diff.changes && this.changes.at(-1)?.part !== part) this.diffs.set(part, diff);
    for (const change of changes) this.changes.push({ part, ...change });
  }
}

const placeOf = ({ summary }: Part): Place => ({ path: '/', line: 1, column: 1, value: summary });
