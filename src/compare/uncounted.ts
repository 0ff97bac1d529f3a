// Finds the parts of a changed value that make no difference, so that a report marks only the others.
//
//   1.0 2.0  →  1.0001 2.5     under a tolerance of 0.01, only the second number differs
import { compilePattern } from '../rules/pattern';
import { isWithin } from '../util/decimal';
import { holdsIds, withLabels } from './ids/labels';
import { nearnessOf } from './lenient/tolerance';
import { Mark, type NormalTree } from './normal-tree';
import { isProse } from './prose';

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;
const TOKEN = /[^ \t\r\n]+/g;
/** Markup that can occur inside a run of text. Only the content of a CDATA section is part of the value. */
const MARKUP_IN_TEXT = /<!\[CDATA\[([^]*?)]]>|<!--[^]*?-->|<\?[^]*?\?>|<[^>]*>/g;

const blanked = (text: string): string => text.replace(/[^\r\n]/g, ' ');

/**
 * Pairs the pattern's matches in the two texts by position, and blanks out the pairs that are written differently but
 * that `areSame` accepts. Does nothing if the texts have different numbers of matches.
 */
function withoutSamePairs(
  texts: readonly string[],
  pattern: RegExp,
  areSame: (p: string, q: string) => boolean,
): string[] {
  const [first, second] = texts.map((text) => text.match(pattern) ?? []);
  if (first.length !== second.length) return [...texts];
  const isFree = first.map((word, at) => word !== second[at] && areSame(word, second[at]));
  return texts.map((text) => {
    let at = 0;
    return text.replace(pattern, (word) => (isFree[at++] ? blanked(word) : word));
  });
}

/** Returns the two written values with the parts that do not count replaced by spaces, so that offsets stay valid. */
export function withoutUncounted(
  written: readonly string[],
  a: NormalTree,
  x: number,
  b: NormalTree,
  y: number,
): string[] {
  let texts = [...written];
  if (
    a.tree.isText(x) &&
    !a.settings.strict &&
    (a.has(x, Mark.Joined) || b.has(y, Mark.Joined) || a.tree.kind(x) !== b.tree.kind(y))
  )
    texts = texts.map((text) =>
      text.replace(MARKUP_IN_TEXT, (all, data) =>
        data === undefined ? blanked(all) : `${blanked('<![CDATA[')}${data}${blanked(']]>')}`,
      ),
    );
  const mask = b.rules.valueAt('mask', y) as string | undefined;
  if (mask !== undefined && a.rules.holds('mask', x)) texts = withoutSamePairs(texts, compilePattern(mask), () => true);
  if (a.speller.partsOf(x) && b.speller.partsOf(y))
    texts = withoutSamePairs(texts, NUMBER, (p, q) => isWithin(p, q, 0) || Boolean(nearnessOf(a, x, b, y)?.(p, q)));
  if (holdsIds(a, x) && holdsIds(b, y))
    texts = withoutSamePairs(texts, TOKEN, (p, q) => withLabels(a, x, p) === withLabels(b, y, q));
  if (b.rules.valueAt('as', y) === 'tokens') {
    const [first, second] = texts.map((text) => new Set(text.match(TOKEN)));
    texts = texts.map((text) =>
      text.replace(TOKEN, (token) => (first.has(token) && second.has(token) ? blanked(token) : token)),
    );
  }
  return texts;
}

/**
 * Whether a value's exact whitespace counts. It does not if the value has a type or `ignoreWhitespace` is on, as it
 * then only matters whether there is whitespace at a place.
 */
export const blanksCountIn = (normal: NormalTree, node: number): boolean =>
  !normal.settings.ignoreWhitespace &&
  !(
    normal.has(node, Mark.Typed) &&
    (normal.speller.hasImpliedType(node) || isProse(normal, node) || normal.rules.holds('as', node))
  );
