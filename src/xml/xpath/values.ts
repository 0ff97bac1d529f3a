// The four types of XPath, and how they convert and compare (sections 3.4 and 4).
import type { Name } from '../names';

/** A node-set, in document order. */
export interface Nodes<N> extends ArrayLike<N>, Iterable<N> {}

export type Atom = string | number | boolean;
export type Value<N> = Nodes<N> | Atom;
export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

/** What comparisons and sums need to know of some nodes. */
interface Summary {
  readonly strings: ReadonlySet<string>;
  readonly numbers: ReadonlySet<number>;
  readonly least: number;
  readonly most: number;
  readonly sum: number;
}

/** Node-sets of up to this size are compared node by node. A larger one gets a Summary when it is compared again. */
const FEW = 16;

const NUMBER = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;
const MIRRORED = { '=': '=', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

const numberOf = (atom: Atom): number => (typeof atom !== 'string' || NUMBER.test(atom) ? Number(atom) : NaN);

/** Converts a number to a string as XPath does, which is never with an exponent. */
function spellNumber(value: number): string {
  const [, sign, first, rest = '', exponent] = /^(-?)(\d)(?:\.(\d+))?e(.+)$/.exec(String(value)) ?? [];
  if (exponent === undefined) return String(value);
  const power = Number(exponent);
  return sign + (power < 0 ? `0.${'0'.repeat(-power - 1)}${first}${rest}` : first + rest.padEnd(power, '0'));
}

export const isTrue = <N>(value: Value<N>): boolean => (typeof value === 'object' ? value.length > 0 : Boolean(value));

function compareAtoms(op: Comparison, left: Atom, right: Atom): boolean {
  if (op === '=' || op === '!=') {
    const isLogical = typeof left === 'boolean' || typeof right === 'boolean';
    const convert = isLogical ? Boolean : numberOf;
    return (typeof left === typeof right ? left === right : convert(left) === convert(right)) === (op === '=');
  }
  const [x, y] = [numberOf(left), numberOf(right)];
  return op === '<' ? x < y : op === '<=' ? x <= y : op === '>' ? x > y : x >= y;
}

export class Values<N> {
  private readonly summaries = new WeakMap<Nodes<N>, Summary>();
  private readonly compared = new WeakSet<Nodes<N>>();

  constructor(private readonly model: { name(node: N): Name; stringValue(node: N): string }) {}

  /** The name of the first node, if there is one. */
  name(nodes: Nodes<N>): Name | undefined {
    return nodes.length > 0 ? this.model.name(nodes[0]) : undefined;
  }

  string(value: Value<N>): string {
    if (typeof value === 'object') return value.length > 0 ? this.model.stringValue(value[0]) : '';
    return typeof value === 'number' ? spellNumber(value) : String(value);
  }

  number(value: Value<N>): number {
    return numberOf(typeof value === 'object' ? this.string(value) : value);
  }

  summary(nodes: Nodes<N>): Summary {
    const known = this.summaries.get(nodes);
    if (known) return known;
    const summary = { strings: new Set<string>(), numbers: new Set<number>(), least: NaN, most: NaN, sum: 0 };
    for (const node of nodes) {
      const text = this.model.stringValue(node);
      const number = numberOf(text);
      summary.strings.add(text);
      summary.numbers.add(number);
      summary.sum += number;
      if (number < summary.least || Number.isNaN(summary.least)) summary.least = number;
      if (number > summary.most || Number.isNaN(summary.most)) summary.most = number;
    }
    if (nodes.length > FEW) this.summaries.set(nodes, summary);
    return summary;
  }

  /** Compares two values. A comparison with a node-set is true if it is true for any one of its nodes. */
  compare(op: Comparison, left: Value<N>, right: Value<N>): boolean {
    if (typeof right === 'object' && (typeof left !== 'object' || left.length > right.length))
      return this.compare(MIRRORED[op], right, left);
    if (typeof left !== 'object') return compareAtoms(op, left, right as Atom);
    if (typeof right === 'boolean') return compareAtoms(op, left.length > 0, right);
    if (typeof right !== 'object' && left.length > FEW) {
      if (this.compared.has(left)) return this.compareMany(op, this.summary(left), right);
      this.compared.add(left);
    }
    for (let at = 0; at < left.length; at++) if (this.compare(op, this.model.stringValue(left[at]), right)) return true;
    return false;
  }

  private compareMany(op: Comparison, { strings, numbers, least, most }: Summary, atom: string | number): boolean {
    if (op !== '=' && op !== '!=') return compareAtoms(op, op[0] === '<' ? least : most, atom);
    const held: ReadonlySet<Atom> = typeof atom === 'string' ? strings : numbers;
    const isHeld = held.has(atom) && !Number.isNaN(atom);
    return op === '=' ? isHeld : !isHeld || held.size > 1;
  }
}
