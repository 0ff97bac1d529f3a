import type { NormalTree } from '../../compare/normal-tree';
import { cached } from '../../util/collections';
import { literal } from '../../xml/xpath/syntax';
import type { KeyPart } from '../keys/declared';

/** A longer key would make a path harder to read than a position does. */
const LONGEST_KEY = 100;
const CONTROL = /[^ -~\xa0-\uffff]/;

/** A predicate such as `[@id='7']`, or '' if the value does not fit in an XPath literal or would not read well. */
export function predicate(expression: string, value: string): string {
  const quoted = value.length > LONGEST_KEY || CONTROL.test(value) ? undefined : literal(value);
  return quoted ? `[${expression}=${quoted}]` : '';
}

/** Writes the predicates for keys from the user or a format. */
export class KeyPredicates {
  /** For each list of siblings and each key expression, the siblings grouped by their value for that expression. */
  private readonly holders = new Map<string, Map<string, number[]>>();

  constructor(private readonly normal: NormalTree) {}

  /**
   * The predicates that tell an element from its siblings of the same name. Uses a single part of the key if one is
   * enough, and otherwise all parts. Returns '' if even all parts together are not unique.
   */
  of(key: readonly KeyPart[], namesakes: Int32Array): string {
    const parts = key.map((part) => this.innermost(part)).filter((part) => predicate(part.expression, part.value));
    const lists = parts.map((part) => this.holdersOf(part, namesakes));
    const alone = parts.find((_, at) => lists[at].length === 1);
    if (alone) return predicate(alone.expression, alone.value);
    const [shortest = []] = lists.sort((p, q) => p.length - q.length);
    const { selector } = this.normal.rules;
    let count = 0;
    for (let at = 0; at < shortest.length && count < 2; at++) {
      count += Number(
        parts.every(({ expression, value }) => selector.strings(expression, shortest[at]).includes(value)),
      );
    }
    return count === 1 ? parts.map(({ expression, value }) => predicate(expression, value)).join('') : '';
  }

  /**
   * If a key such as `<key><string>a</string></key>` is indented, its value contains line breaks, which would not read
   * well in a path. This returns the inner element instead, so that the predicate uses `key/string`.
   */
  private innermost(part: KeyPart): KeyPart {
    const { tree } = this.normal;
    let { expression, node, value } = part;
    while (node !== undefined && tree.isElement(node) && /[\r\n]/.test(value) && /^[^|(]*$/.test(expression)) {
      const children = this.normal.children(node);
      if (children.length !== 1 || !tree.isElement(children[0])) break;
      [node] = children;
      expression += `/${tree.name(node).local}`;
      value = tree.stringValue(node);
    }
    return { expression, node, value };
  }

  private holdersOf({ expression, value }: KeyPart, namesakes: Int32Array): number[] {
    const byValue = cached(this.holders, `${namesakes[0]} ${namesakes.length} ${expression}`, () => {
      const found = new Map<string, number[]>();
      for (const sibling of namesakes) {
        for (const held of new Set(this.normal.rules.selector.strings(expression, sibling)))
          cached(found, held, () => []).push(sibling);
      }
      return found;
    });
    return byValue.get(value) ?? [];
  }
}
