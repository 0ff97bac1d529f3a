import { mix } from '../../kernel/hash';
import type { KeyPart } from './declared';
import type { Fields } from './fields';

/** Where a key comes from, and so how far it is trusted. The members go from least to most trusted. */
export const enum KeySource {
  /** The field is unique, but its list is so short that this may be chance. Such a key is used only in paths. */
  Chance,
  /**
   * The field has a name such as `id`, or is a number that is unique in a long list. Such a key pairs records, but a
   * record may also get a new one.
   */
  Likely,
  /** The field is unique in a list that is long enough to rule out chance. */
  Learned,
  Format,
  User,
}

export interface Key {
  readonly source: KeySource;
  /** The nodes that hold it, the most telling first. */
  readonly nodes: readonly number[];
  /** The key's parts joined into one string. The element's own name is not included. */
  readonly value: string;
  /** A hash of `value`. It can only show that two keys differ, since different values can have the same hash. */
  readonly hash: number;
  /** Set only for a key from the user or a format. */
  readonly parts?: readonly KeyPart[];
  /** For a record that is split over two siblings, the sibling that holds the key. It is set in the keys of both. */
  readonly holder?: number;
}

export const sameKey = (first: Key, second: Key): boolean => first.hash === second.hash && first.value === second.value;

/** A key from the data. Its value and hash are computed lazily, because most callers need neither. */
export class DetectedKey implements Key {
  private lazyHash = 0;

  constructor(
    private readonly fields: Fields,
    readonly source: KeySource,
    readonly nodes: readonly number[],
  ) {}

  get value(): string {
    return this.nodes.map((node) => this.fields.spelling(node)).join('\0');
  }

  get hash(): number {
    if (this.lazyHash === 0) for (const node of this.nodes) this.lazyHash = mix(this.lazyHash, this.fields.hash(node));
    return this.lazyHash;
  }
}
