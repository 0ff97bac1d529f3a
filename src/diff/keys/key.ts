import { mix } from '../../kernel/hash';
import type { KeyPart } from './declared';
import type { Fields } from './fields';

/** Where a key comes from, and so how far it is trusted. The later wins. */
export const enum KeySource {
  /** Unique in a list too short to be sure of. It serves only in paths. */
  Chance,
  /** It has a name such as `id`, or is a number that is unique in a long list. It pairs records, but may change. */
  Likely,
  /** Unique in a list long enough that this is no chance. */
  Learned,
  Format,
  User,
}

export interface Key {
  readonly source: KeySource;
  /** The nodes that hold it, the most telling first. */
  readonly nodes: readonly number[];
  /** Its parts, without the element's own name. */
  readonly value: string;
  /** A hash of the value. It only rules keys out, since different values can have one hash. */
  readonly hash: number;
  /** For a key from the user or a format. */
  readonly parts?: readonly KeyPart[];
  /** Where a record is split over two siblings, the one that holds the key. Both have this. */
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
