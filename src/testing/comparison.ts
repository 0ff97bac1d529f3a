import { textOf } from '#platform';
import { normalForm } from '../compare/normal-form';
import { unusedRules } from '../compare/rule-use';
import { describeCounts } from '../diff/changes/wording';
import type { Compared } from '../pair/compare';
import { secondAsItCounts } from '../report/as-it-counts';
import { hintsFor } from '../report/hints/hints';
import { asCode, describeHints } from '../report/hints/spelling';
import type { Palette } from '../report/palette';
import { describeAbridged } from '../report/text';
import { shorten } from '../util/text';
import { abridge } from '../view/abridge';
import { countsOf } from '../view/rows';
import { visible } from '../view/visible';
import type { Tree } from '../xml/tree';

const ROOM = { hunks: 10, rows: 100, run: 20 };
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

/** The text that an asymmetric matcher turns into if the template lacks the `xml` tag. */
const MATCHER_AS_TEXT = /^(Any|Anything|String(Not)?(Matching|Containing)|Number(Not)?CloseTo|\[object Expect\w+\])$/;
const TAG_NOTE = 'a matcher in a plain template turns into its name. Tag the template: xml`<a>${…}</a>`.';

/** Two texts for an editor's diff view. */
export interface Sides {
  readonly actual: string;
  readonly expected: string;
}

/** What messages call the two documents. */
export const NAMES = ['expected', 'received'] as const;

/** The one comparison behind every matcher and `assertXmlEqual`. The expected input is the first. */
export class Comparison {
  readonly equal: boolean;
  private lazySides?: Sides;

  constructor(readonly compared: Compared) {
    this.equal = compared.equal;
  }

  /** The normal forms of two documents, which differ only where the documents do under the options. */
  get sides(): Sides | undefined {
    const { diff } = this.compared;
    if (!diff.matching) return undefined;
    return (this.lazySides ??= {
      actual: textOf(normalForm(secondAsItCounts(diff))),
      expected: textOf(normalForm(diff.a)),
    });
  }

  /**
   * Explains the result for a failure message. The palette's red is for what was expected, and green for what was
   * received.
   */
  explain(palette: Palette, excerpts?: readonly string[]): string {
    const { documents, warnings } = this.compared;
    if (!this.equal) return this.describeChanges(palette, documents ? [] : warnings);
    const [expected, received] = excerpts ?? documents?.map(({ tree }) => excerptOf(tree)) ?? [];
    return documents
      ? `Expected: not ${palette.red(expected)}\nReceived:     ${palette.green(received)}`
      : 'The packages are equal.';
  }

  /** The first changes, the count of all changes, the hints and the warnings. */
  private describeChanges(palette: Palette, warnings: readonly string[]): string {
    const { diff, uses } = this.compared;
    const abridged = abridge(diff, undefined, ROOM);
    const changes = describeAbridged(abridged, { palette }, SEE_ALL);
    const summary = `${describeCounts(countsOf(diff))}\n${describeHints(hintsFor(diff), asCode)}`;
    const isUntagged =
      diff.matching && diff.firstChanges.some(({ before }) => MATCHER_AS_TEXT.test(before?.value ?? ''));
    const notes = [...warnings, ...unusedRules(uses), ...(isUntagged ? [TAG_NOTE] : [])].map(
      (note) => `Note: ${note}\n`,
    );
    return `${palette.red('- Expected')}\n${palette.green('+ Received')}\n\n${changes}${summary}${notes.join('')}`.trimEnd();
  }
}
