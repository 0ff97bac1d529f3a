// The entry point for comparing two inputs, and the only place that decides whether they are documents or zip packages.
// The library, the matchers, `verify`, the git driver and the page all get a `Compared`, which works for both.
import { checkPackage, diffPackages } from '#office';
import { equalBytes } from '#platform';
import { equalTrees } from '../compare/lenient/equality';
import type { MatcherHost } from '../compare/lenient/value-test';
import type { NormalTree } from '../compare/normal-tree';
import { normalizePair } from '../compare/pair';
import { readPair } from '../compare/read-pair';
import { ruleUse, type RuleUse } from '../compare/rule-use';
import { Diff } from '../diff/diff';
import type { PackageDiff } from '../office/diff';
import type { Settings } from '../rules/options';
import { named } from '../xml/read/content';
import type { NamedInput, XmlInput } from '../xml/read/input';
import { readXml } from '../xml/read/read';
import { isPackage } from '../xml/read/signature';
import type { Tree } from '../xml/tree';

export type AnyDiff = Diff | PackageDiff;

/** Two inputs that have been read. Each answer is worked out when it is first asked for. */
export interface Compared {
  readonly equal: boolean;
  readonly diff: AnyDiff;
  /** The warnings from reading the inputs. */
  readonly warnings: readonly string[];
  readonly uses: readonly RuleUse[];
  /** Undefined for packages. */
  readonly documents?: readonly [NormalTree, NormalTree];
}

export class ComparedDocuments implements Compared {
  private lazyEqual?: boolean;
  private lazyDiff?: Diff;

  constructor(readonly documents: readonly [NormalTree, NormalTree]) {}

  /**
   * Uses the diff if there is one already. Otherwise it only tests for equality, which is faster than making the diff.
   */
  get equal(): boolean {
    return (this.lazyEqual ??= this.lazyDiff?.equal ?? equalTrees(...this.documents));
  }

  get diff(): Diff {
    return (this.lazyDiff ??= new Diff(...this.documents));
  }

  get warnings(): string[] {
    return [...new Set(this.documents.map(({ tree }) => tree))].flatMap((tree) => tree.data.warnings);
  }

  get uses(): RuleUse[] {
    return ruleUse(...this.documents);
  }
}

type Inputs = readonly [XmlInput, XmlInput];
type Names = readonly [string, string];

const asPackages = (inputs: Inputs, names: Names, settings: Settings): PackageDiff | undefined =>
  inputs.some(isPackage) ? diffPackages([named(names[0], inputs[0]), named(names[1], inputs[1])], settings) : undefined;

/** `host` is the test runner, which some asymmetric matchers in a template need. */
export const compareInputs = (inputs: Inputs, names: Names, settings: Settings, host?: MatcherHost): Compared =>
  asPackages(inputs, names, settings) ??
  new ComparedDocuments(normalizePair(...readPair(inputs, names, settings, host)));

export const compareNamed = ([first, second]: readonly NamedInput[], settings: Settings): Compared =>
  compareInputs([first.content, second.content], [first.name, second.name], settings);

/** The same as `compareInputs(…).equal`. A page that calls only this gets none of the code that finds changes. */
export const equalInputs = (inputs: Inputs, names: Names, settings: Settings): boolean =>
  asPackages(inputs, names, settings)?.equal ?? equalTrees(...normalizePair(...readPair(inputs, names, settings)));

/** The tree of an input that is a document. Undefined for a package. */
export const documentOf = ({ content, name }: NamedInput, settings: Settings): Tree | undefined =>
  isPackage(content) ? undefined : readXml(content, name, settings);

/** Like `documentOf`, but also throws for a package that cannot be read in full, so that it never becomes a fixture. */
export const checkReadable = (input: NamedInput, settings: Settings): Tree | undefined =>
  documentOf(input, settings) ?? void checkPackage(input, settings);

/**
 * Whether two files have the same bytes and need no comparison. Always false if there are rules, since only a
 * comparison shows which rules are used, and with `placeholders`, since a placeholder need not match its own text.
 */
export const areCopies = (first: Uint8Array, second: Uint8Array, { rules, placeholders }: Settings): boolean =>
  rules.length === 0 && !placeholders && equalBytes(first, second);
