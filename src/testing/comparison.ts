import { textOf } from '#platform';
import { equalTrees } from '../compare/lenient/equality';
import { normalForm } from '../compare/normal-form';
import type { NormalTree } from '../compare/normal-tree';
import { normalizePair } from '../compare/pair';
import { ruleUse, unusedRules } from '../compare/rule-use';
import { Diff } from '../diff/diff';
import { secondAsItCounts } from '../report/as-it-counts';
import { abridge } from '../report/entries/abridge';
import { CONTEXT } from '../report/entries/entries';
import { describeCounts } from '../report/entries/entry';
import { countsOf, type Subject } from '../report/entries/findings';
import { hintsFor } from '../report/hints/hints';
import { asCode, describeHints } from '../report/hints/spelling';
import type { Palette } from '../report/palette';
import { describeAbridged } from '../report/text';
import { visible } from '../report/visible';
import type { Settings } from '../rules/options';
import { shorten } from '../util/text';
import type { Tree } from '../xml/tree';

const MOST_ENTRIES = 10;
const MOST_ROWS = 20;
const SEE_ALL = 'To see all of it, print formatDiff(diffXml(expected, received, options)).';
const LONGEST_EXCERPT = 100;

/** The start of an element, on one line. */
export function excerptOf(tree: Tree, element = tree.root()): string {
  const start = tree.start(element);
  const end = element === tree.root() ? tree.bytes.length : tree.end(element);
  const text = tree.slice(start, Math.min(end, start + 20 * LONGEST_EXCERPT));
  const oneLine = text.replace(/[ \t]*[\r\n]\s*/g, ' ').replaceAll('> <', '><');
  return visible(shorten(oneLine.trim(), LONGEST_EXCERPT));
}

/** What an asymmetric matcher turns into in a template without the tag. */
const MATCHER_AS_TEXT = /^(Any|Anything|String(Not)?(Matching|Containing)|Number(Not)?CloseTo|\[object Expect\w+\])$/;
const TAG_NOTE = 'a matcher in a plain template turns into its name. Tag the template: xml`<a>${…}</a>`.';

/** Two texts for an editor's diff view. */
export interface Sides {
  readonly actual: string;
  readonly expected: string;
}

/** What messages call the two documents. */
export const NAMES = ['expected', 'received'] as const;

/** What a matcher needs of a comparison, of documents or of packages. */
export interface Verdict {
  readonly equal: boolean;
  readonly sides?: Sides;
  /** Why the verdict is what it is. In the palette, red is for what was expected and green for what was received. */
  explain(palette: Palette, excerpts?: readonly string[]): string;
}

/** The first changes, their count, the hints and the warnings. `name` is that of the expected document. */
export function describeChanges(diff: Subject, name: string, palette: Palette, warnings: readonly string[]): string {
  const abridged = abridge(diff, CONTEXT, MOST_ENTRIES, MOST_ROWS);
  const changes = describeAbridged(abridged, { palette, names: [name, NAMES[1]] }, SEE_ALL);
  const summary = `${describeCounts(countsOf(diff))}\n${describeHints(hintsFor(diff), asCode)}`;
  const notes = warnings.map((warning) => `Note: ${warning}\n`).join('');
  return `${palette.red('- Expected')}\n${palette.green('+ Received')}\n\n${changes}${summary}${notes}`.trimEnd();
}

/** The one comparison of documents behind every matcher and `assertXmlEqual`. The expected document is the first. */
export class Comparison implements Verdict {
  readonly equal: boolean;
  readonly documents: readonly [NormalTree, NormalTree];
  private lazyDiff?: Diff;
  private lazySides?: Sides;

  constructor(expected: Tree, received: Tree, settings: Settings) {
    this.documents = normalizePair(expected, received, settings);
    this.equal = equalTrees(...this.documents);
  }

  get diff(): Diff {
    return (this.lazyDiff ??= new Diff(...this.documents));
  }

  /** Both normal forms, which differ only where the documents do under the options. */
  get sides(): Sides {
    return (this.lazySides ??= {
      actual: textOf(normalForm(secondAsItCounts(this.diff))),
      expected: textOf(normalForm(this.documents[0])),
    });
  }

  explain(palette: Palette, excerpts: readonly string[] = this.documents.map(({ tree }) => excerptOf(tree))): string {
    const [expected, received] = this.documents;
    const head =
      `Expected: ${this.equal ? 'not ' : ''}${palette.red(excerpts[0])}\n` +
      `Received: ${this.equal ? '    ' : ''}${palette.green(excerpts[1])}`;
    if (this.equal) return head;
    const { diff } = this;
    const untagged = diff.firstChanges.some(({ before }) => MATCHER_AS_TEXT.test(before?.value ?? ''));
    const warnings = [...unusedRules(ruleUse(expected, received)), ...(untagged ? [TAG_NOTE] : [])];
    return `${head}\n\n${describeChanges(diff, expected.tree.source.name, palette, warnings)}`;
  }
}
