// Writes paths that select what has varied, and none of its namesakes that have not.
//
//   /build/property[@name='built']/@value      and not /build/property/@value, if the version has stayed the same
import type { NormalTree } from '../compare/normal-tree';
import { predicate } from '../diff/changes/key-predicates';
import { Paths } from '../diff/changes/paths';
import { cached, groupBy } from '../util/collections';
import { DOCUMENT, Kind } from '../xml/tree';
import { nodesOf, type Observations } from './observe';

/** If it takes more paths than this to leave out what has not varied, the whole field is taken for noise. */
const MOST_PATHS = 20;
/** Of two fields that tell the same elements apart, one with such a name reads better. */
const KEY_NAME = /^@?(?:name|id|key|type)$/i;

/** A target is what a rule's path selects: an element for its own text or its children, or else an attribute or a comment. */
export class Targets {
  private readonly normal: NormalTree;
  private readonly paths: Paths;
  private readonly generalPaths = new Map<number, string>();
  private readonly byGeneralPath: Map<string, number[]>;

  constructor(private readonly observed: Observations) {
    this.normal = observed.normal;
    this.paths = new Paths(this.normal.tree, () => '');
    const targets = [...nodesOf(this.normal)].filter((node) => !this.normal.tree.isText(node));
    this.byGeneralPath = groupBy(targets, (node) => this.generalPathOf(node));
  }

  of(value: number): number {
    return this.normal.tree.isText(value) ? this.normal.tree.parent(value) : value;
  }

  private stepOf(node: number): string {
    const step = this.paths.step(node);
    return this.normal.tree.kind(node) === Kind.Attribute ? step : step.replace(/\[\d+\]$/, '');
  }

  /** The path without predicates. */
  generalPathOf(target: number): string {
    if (target === DOCUMENT) return '';
    const parent = this.normal.tree.parent(target);
    return cached(this.generalPaths, target, () => `${this.generalPathOf(parent)}/${this.stepOf(target)}`);
  }

  /** All the targets that have the same general path as this one. */
  alike(target: number): readonly number[] {
    return this.byGeneralPath.get(this.generalPathOf(target)) ?? [];
  }

  /** The predicates that an element meets by the attributes and texts that have not varied. */
  private predicatesOf(element: number): string[] {
    const { normal, paths } = this;
    const { tree } = normal;
    if (!tree.isElement(element)) return [];
    const isSteady = (node: number): boolean => !this.observed.varied.has(node);
    const attributes = normal
      .attributes(element)
      .filter((node) => tree.kind(node) === Kind.Attribute && isSteady(node));
    const fields = [...normal.children(element)].filter((child) => {
      const inside = tree.isElement(child) ? normal.children(child) : [];
      return inside.length === 1 && tree.isText(inside[0]) && isSteady(inside[0]);
    });
    const nameOf = (node: number): string => (tree.isElement(node) ? paths.nameTest(node) : paths.step(node));
    return [...attributes, ...fields]
      .sort((p, q) => Number(KEY_NAME.test(nameOf(q))) - Number(KEY_NAME.test(nameOf(p))))
      .map((node) => predicate(nameOf(node), tree.stringValue(node)))
      .filter(Boolean);
  }

  /** A path for a target that selects none of `others`. It goes by values where it can, since positions shift. */
  private pathApartFrom(target: number, others: readonly number[]): string {
    const { tree } = this.normal;
    const chainOf = (node: number): number[] => {
      const chain = [];
      for (; node !== DOCUMENT; node = tree.parent(node)) chain.push(node);
      return chain;
    };
    const chain = chainOf(target);
    const steps = chain.map((node) => this.stepOf(node));
    let rivals = others.map(chainOf);
    /** Adds the test that the fewest rivals pass at one level, if that rules some out. */
    const narrow = (level: number, testsOf: (node: number) => string[]): void => {
      const known = new Map<number, string[]>();
      const passing = (test: string): number[][] =>
        rivals.filter((rival) => cached(known, rival[level], () => testsOf(rival[level])).includes(test));
      const [best] = (rivals.length > 0 ? testsOf(chain[level]) : [])
        .map((test) => ({ test, left: passing(test) }))
        .sort((p, q) => p.left.length - q.left.length);
      if (!best || best.left.length === rivals.length) return;
      // A position counts among all namesakes, so it stands before any other predicate.
      steps[level] = /^\[\d/.test(best.test) ? steps[level].replace(/(?=\[)|$/, best.test) : steps[level] + best.test;
      rivals = best.left;
    };
    chain.forEach((_, level) => narrow(level, (node) => this.predicatesOf(node)));
    const positionOf = (node: number): string[] =>
      tree.kind(node) === Kind.Attribute ? [] : [`[${this.paths.placeOf(node) || 1}]`];
    chain.forEach((_, level) => narrow(level, positionOf));
    return `/${steps.reverse().join('/')}`;
  }

  /** Paths for some targets that have one general path, each with those that it selects. None selects one of `others`. */
  pathsFor(targets: readonly number[], others: readonly number[]): Map<string, readonly number[]> {
    const general = new Map([[this.generalPathOf(targets[0]), targets]]);
    if (others.length === 0) return general;
    const found = new Map<string, readonly number[]>();
    for (let left = targets; left.length > 0;) {
      if (found.size === MOST_PATHS) return general;
      const path = this.pathApartFrom(left[0], others);
      const selected = new Set([left[0], ...this.normal.rules.selector.nodes(path)]);
      found.set(
        path,
        left.filter((target) => selected.has(target)),
      );
      left = left.filter((target) => !selected.has(target));
    }
    return found;
  }
}
