// A hole is a RegExp, predicate or matcher in an xml`…` template. Before the template is parsed, each hole is replaced
// by a label, which is a piece of text that reports can show:
//
//   xml`<a id="N-${/^\d+$/}"/>`  →  <a id="N-‹/^\d+$/›"/>
import { cached } from '../../util/collections';
import { escapeRegExp, isBlank, shorten, squeeze, trimmed } from '../../util/text';
import { markupOf, type Hole, type Template } from '../../xml/read/template';
import type { Tree } from '../../xml/tree';
import type { NormalTree } from '../normal-tree';
import { ANYTHING, valueNodes, type Placeholder } from './placeholders';
import { valueTest, type MatcherHost } from './value-test';

const LONGEST_NAME = 60;
const PRIVATE_USE = 0xe000;

/**
 * Returns the pair of brackets to put around a hole's label. The opening one does not occur in `text`, so no ordinary
 * value can be mistaken for a label.
 */
function freeBrackets(text: string): string {
  let brackets = ['‹›', '⟨⟩', '⟦⟧'].find(([opening]) => !text.includes(opening));
  for (let code = PRIVATE_USE; !brackets; code++)
    if (!text.includes(String.fromCodePoint(code))) brackets = String.fromCodePoint(code).repeat(2);
  return brackets;
}

/** Returns the markup plus the characters that its character references stand for. */
function charactersOf(markup: string): string {
  const references = markup.match(/(?<=&#)(?:x[\da-f]+|\d+)(?=;)/gi) ?? [];
  return markup + references.map((digits) => String.fromCharCode(Number(`0${digits}`))).join('');
}

/**
 * Returns the template's markup with each hole replaced by a label that does not occur in `other`, and the test that
 * each label stands for.
 */
export function labelHoles(
  template: Template,
  other: Tree,
  host?: MatcherHost,
): { markup: string; holes?: Map<string, Placeholder> } {
  const holes = new Map<string, Placeholder>();
  const labels = new Map<Hole, string>();
  let brackets: string[] | undefined;
  const labelOf = (hole: Hole): string => {
    const { name, accepts } = valueTest(hole, host);
    brackets ??= [...freeBrackets(charactersOf(markupOf(template, () => '') + other.slice(0, other.bytes.length)))];
    const [opening, closing] = brackets;
    const shown = shorten(
      squeeze(
        name
          .replace(/\p{Cc}/gu, ' ')
          // `Any<Number>` becomes `any Number`, because reports show markup and would print it as `Any&lt;Number>`.
          .replace(/^Any<(\w+)>$/, 'any $1')
          .replaceAll(opening, '')
          .replaceAll(closing, ''),
      ),
      LONGEST_NAME,
    );
    let label = opening + shown + closing;
    // Two different matchers may have the same name. A number is then added to keep their labels apart.
    if (holes.has(label)) label = `${opening}${shown} #${holes.size + 1}${closing}`;
    holes.set(label, name === 'Anything' ? ANYTHING : accepts);
    return label;
  };
  const markup = markupOf(template, (hole) => cached(labels, hole, () => labelOf(hole)));
  return { markup, holes: holes.size > 0 ? holes : undefined };
}

/** Whether the value consists of `texts[0]`, something that `tests[0]` accepts, `texts[1]`, and so on. */
function fits(value: string, texts: readonly string[], tests: readonly Placeholder[]): boolean {
  let starts = value.startsWith(texts[0]) ? [texts[0].length] : [];
  tests.forEach((accepts, at) => {
    const text = texts[at + 1];
    const next = [];
    for (let end = at === tests.length - 1 ? value.length - text.length : 0; end <= value.length - text.length; end++) {
      if (value.startsWith(text, end) && starts.some((start) => start <= end && accepts(value.slice(start, end))))
        next.push(end + text.length);
    }
    starts = next;
  });
  return starts.length > 0;
}

function placeholderOf(parts: readonly string[], holes: ReadonlyMap<string, Placeholder>): Placeholder {
  const texts = parts.filter((_, at) => at % 2 === 0);
  const tests = parts.filter((_, at) => at % 2 === 1).map((label) => holes.get(label)!);
  if (tests.length > 1 || !texts.every(isBlank)) return (value) => fits(value, texts, tests);
  // Whitespace around a lone hole, as when it is on a line of its own, matches any whitespace.
  return tests[0] === ANYTHING || texts.join('') === '' ? tests[0] : (value) => tests[0](trimmed(value));
}

/** Returns a placeholder for each node whose value contains the label of a hole. */
export function findHoles(normal: NormalTree): Map<number, Placeholder> {
  const { holes, ignoreWhitespace } = normal.settings;
  const found = new Map<number, Placeholder>();
  if (!holes) return found;
  const label = new RegExp(`(${[...holes.keys()].map(escapeRegExp).join('|')})`);
  for (const node of valueNodes(normal)) {
    const parts = (ignoreWhitespace ? squeeze(normal.plainValue(node)) : normal.plainValue(node)).split(label);
    if (parts.length === 1) continue;
    const accepts = placeholderOf(parts, holes);
    found.set(node, ignoreWhitespace && accepts !== ANYTHING ? (value) => accepts(squeeze(value)) : accepts);
  }
  return found;
}
