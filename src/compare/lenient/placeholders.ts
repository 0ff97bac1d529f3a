// XMLUnit's placeholders. Each must be the whole of a text or an attribute value.
import { spellDateTime } from '../../util/date-time';
import { isNumber } from '../../util/decimal';
import { didYouMean } from '../../util/suggest';
import { trimmed } from '../../util/text';
import { Kind } from '../../xml/tree';
import { escapedDocument } from '../escaped';
import { Mark, type NormalTree } from '../normal-tree';

export type Placeholder = (value: string) => boolean;

export const ANYTHING: Placeholder = () => true;

/** An ISO 8601 date, alone or with a time. */
function isDateTime(value: string): boolean {
  const [, day, time = '00:00', seconds = ':00', zone = ''] =
    /^(.{10})(?:[T ](\d\d:\d\d)(:[\d.]+)?)?(.*)$/s.exec(trimmed(value)) ?? [];
  return spellDateTime(`${day}T${time}${seconds}${zone.replace(/^([+-]\d\d)(\d\d)$/, '$1:$2')}`) !== undefined;
}

const PLAIN = new Map(Object.entries({ ignore: ANYTHING, isNumber, isDateTime }));
const PLACEHOLDER = /^\$\{\s*xmlunit\.(\w*)(?:\((.*)\))?\s*\}$/s;

/** Yields the text and attribute nodes that take part in the comparison. */
export function* valueNodes(normal: NormalTree): Generator<number> {
  const { tree } = normal;
  for (let node = 1; node < tree.size; node = normal.has(node, Mark.Hidden) ? tree.after(node) : node + 1) {
    const kind = normal.kind(node);
    if ((kind === Kind.Text || kind === Kind.Attribute) && !normal.has(node, Mark.Hidden)) yield node;
  }
}

type Verdict = (a: NormalTree, b: NormalTree) => boolean;

/**
 * Handles a value that is itself an XML document, such as `&lt;id>${xmlunit.ignore}&lt;/id>`. If that document contains
 * placeholders, returns a placeholder that accepts any value whose document matches it.
 */
function escapedPattern(normal: NormalTree, node: number, equal: Verdict): Placeholder | undefined {
  const expected = escapedDocument(normal, node);
  if (!expected || findPlaceholders(expected, equal).size === 0) return undefined;
  return (value) => {
    const actual = normal.speller.documentIn(trimmed(value));
    return actual !== undefined && equal(expected, actual);
  };
}

/** The placeholders of a document, by node. `equal` compares the documents that are escaped in values. */
export function findPlaceholders(normal: NormalTree, equal: Verdict): Map<number, Placeholder> {
  const { tree } = normal;
  const found = new Map<number, Placeholder>();
  for (const node of valueNodes(normal)) {
    const text = normal.plainValue(node);
    if (!text.includes('xmlunit.')) continue;
    const [, name, argument] = PLACEHOLDER.exec(trimmed(text)) ?? [];
    const escaped = escapedPattern(normal, node, equal);
    if (escaped) found.set(node, escaped);
    if (name === undefined) continue;
    const refuse = (cause: string, wayOut: string): never => {
      throw tree.error('invalid-input', node, cause, wayOut);
    };
    const known = [...PLAIN.keys(), 'matchesRegex'];
    if (!known.includes(name)) {
      refuse(
        `there is no placeholder xmlunit.${name}`,
        didYouMean(name, known).trim() || `Use one of ${known.join(', ')}.`,
      );
    }
    if (PLAIN.has(name) === Boolean(argument)) {
      refuse(
        `xmlunit.${name} ${argument ? 'takes no argument' : 'needs a pattern'}`,
        'Write a pattern as ${xmlunit.matchesRegex(^a+$)}.',
      );
    }
    try {
      const pattern = argument ? new RegExp(argument.trim(), /\\p\{/i.test(argument) ? 'u' : '') : undefined;
      found.set(node, pattern ? (value) => pattern.test(trimmed(value)) : PLAIN.get(name)!);
    } catch (error) {
      refuse((error as Error).message, "Correct the pattern. It has JavaScript's syntax.");
    }
  }
  return found;
}
