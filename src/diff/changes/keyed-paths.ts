import { NormalTree } from '../../compare/normal-tree';
import { Tree } from '../../xml/tree';
import type { KeyPart } from '../keys/declared';
import { KeySource } from '../keys/key';
import { Keys } from '../keys/keys';
import { KeyPredicates, predicate } from './key-predicates';
import { Paths } from './paths';

/** The paths of a document's nodes, in which a record goes by its key: `/list/item[@id='7']`. */
export const keyedPaths = (normal: NormalTree, keys: Keys): Paths => new KeyedSteps(normal, keys).paths;

class KeyedSteps {
  readonly paths: Paths;
  private readonly tree: Tree;
  private readonly givenKeys: KeyPredicates;

  constructor(
    normal: NormalTree,
    private readonly keys: Keys,
  ) {
    this.tree = normal.tree;
    this.givenKeys = new KeyPredicates(normal);
    this.paths = new Paths(normal.tree, (element) => this.step(element));
  }

  private step(element: number): string {
    const holder = this.keys.declared.keyHolder(element);
    if (holder !== undefined) return this.stepThrough(holder, element);
    const predicates = this.predicates(element);
    return predicates && this.paths.nameTest(element) + predicates;
  }

  private predicates(element: number): string {
    const { tree, keys } = this;
    const key = keys.forPath(element);
    if (key?.parts) {
      const parts = key.source === KeySource.Format ? key.parts.map((part) => this.asWritten(part)) : key.parts;
      return this.givenKeys.of(parts, this.paths.namesakes(element));
    }
    if (!key) return '';
    const isUsual = !tree.isElement(key.nodes[0]) && key.nodes[0] === keys.usualField(element);
    if ((!isUsual && this.paths.placeOf(element) === 0) || !keys.isUnique(element, key)) return '';
    let predicates = '';
    for (const node of key.nodes) {
      const next = predicate(this.wayTo(node, element), tree.stringValue(node));
      if (next === '') return '';
      predicates += next;
    }
    return predicates;
  }

  /**
   * A format's description names its key without a prefix: `@name`, even where the document has `android:name`. This
   * returns the key part with the document's prefix put back.
   */
  private asWritten(part: KeyPart): KeyPart {
    return /^@[\w-]+$/.test(part.expression) ? { ...part, expression: `@${this.paths.nameTest(part.node!)}` } : part;
  }

  private wayTo(field: number, record: number): string {
    const { tree } = this;
    const step = tree.isElement(field) ? this.paths.nameTest(field) : `@${this.paths.nameTest(field)}`;
    return tree.parent(field) === record ? step : `${this.wayTo(tree.parent(field), record)}/${step}`;
  }

  /**
   * The path step for either half of a record that is split over two siblings, like `<key>A</key><true/>` in a plist.
   * The steps for those two are `key[.='A']` and `key[.='A']/following-sibling::*[1]`. Returns '' if the key's text is
   * not unique or cannot be used in a predicate.
   */
  private stepThrough(key: number, element: number): string {
    const byText = this.givenKeys.of(
      [{ expression: '.', node: key, value: this.tree.stringValue(key) }],
      this.paths.namesakes(key),
    );
    return byText && `${this.paths.nameTest(key)}${byText}${key === element ? '' : '/following-sibling::*[1]'}`;
  }
}
