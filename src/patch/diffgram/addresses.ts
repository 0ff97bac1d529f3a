import { cached } from '../../util/collections';
import { DOCUMENT, type Tree } from '../../xml/tree';
import type { Diffgram } from './diffgram';
import { Numbering } from './numbering';

/** Finds the source nodes that a `match` attribute names. */
export class Addresses {
  readonly numbering: Numbering;
  private readonly attributes = new Map<number, Map<string, number>>();

  constructor(
    private readonly diffgram: Diffgram,
    private readonly source: Tree,
  ) {
    this.numbering = new Numbering(source);
  }

  /** The source nodes that an address selects. Throws if there are none. A relative address starts from `current`. */
  select(operation: number, current: number, address = this.diffgram.required(operation, 'match')): number[] {
    const fail = (cause: string): never => {
      throw this.diffgram.error(operation, `the address ${address} ${cause}`);
    };
    const steps = address.split('/');
    const last = steps.pop()!;
    if (steps.length > 0 && steps.shift() !== '') fail('is not an address');
    let parent = address.startsWith('/') ? DOCUMENT : current;
    for (const step of steps) {
      if (!/^\d+$/.test(step)) fail('is not an address');
      parent = this.numbering.children(parent)[Number(step) - 1] ?? fail('selects nothing in the source');
      if (!this.source.isElement(parent)) fail('selects nothing in the source');
    }
    const nodes = last.split('|').flatMap((part): number[] => {
      if (part === '@*') return this.source.attributes(parent);
      if (part.startsWith('@')) return [this.attribute(parent, part.slice(1)) ?? fail('selects nothing in the source')];
      const children = this.numbering.children(parent);
      if (part === '*') return [...children];
      const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? fail('is not an address');
      if (Number(from) < 1 || Number(to) < Number(from) || Number(to) > children.length) {
        fail(`selects nothing in the source, where the parent has ${children.length} children`);
      }
      return [...children.subarray(Number(from) - 1, Number(to))];
    });
    return nodes.length > 0 ? nodes : fail('selects nothing in the source');
  }

  selectOne(operation: number, current: number, address?: string): number {
    const nodes = this.select(operation, current, address);
    if (nodes.length > 1) throw this.diffgram.error(operation, 'its address must select one node');
    return nodes[0];
  }

  private attribute(element: number, qname: string): number | undefined {
    const { source } = this;
    const make = (): Map<string, number> =>
      new Map(source.attributes(element).map((node) => [source.name(node).qname, node]));
    return cached(this.attributes, element, make).get(qname);
  }
}
