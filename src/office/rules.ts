// Applies the user's rules to each part of a package. A rule is usually written for one kind of part, and must do no
// harm in the others.
import type { NormalTree } from '../compare/normal-tree';
import { normalize } from '../compare/normalize';
import { checkSelected } from '../compare/only';
import { ruleUse, type RuleUse } from '../compare/rule-use';
import type { Rule, Settings } from '../rules/options';
import { withRecognized } from '../rules/resolve';
import { pathsOf } from '../rules/traits';
import { refusal } from '../util/error';
import type { Tree } from '../xml/tree';
import { prefixesIn } from '../xml/xpath/syntax';

/** The namespace that a rule's prefix is bound to in a part that does not use that prefix. */
const UNUSED_URI = 'urn:xmldiff:unused';

export class PartRules {
  readonly uses: RuleUse[] = [];
  /** Whether `only` narrows the comparison, so that a part in which it selects nothing does not count. */
  readonly isNarrowed: boolean;
  private hasSelected = false;

  constructor(readonly settings: Settings) {
    this.isNarrowed = pathsOf(settings, 'only').length > 0;
  }

  /** The normal trees of one part, from one package or both. Undefined if nothing in the part counts. */
  normalize(trees: readonly Tree[], further: readonly Rule[] = []): NormalTree[] | undefined {
    const settings = withRecognized(this.settings, trees);
    const uriOf = (wanted: string): string =>
      trees.flatMap(({ names }) => names).find(({ prefix }) => prefix === wanted)?.uri ?? UNUSED_URI;
    const prefixes = settings.rules.flatMap(({ path, value }) => prefixesIn(`${path} ${value}`));
    const borrowed = new Map(prefixes.map((prefix) => [prefix, uriOf(prefix)]));
    const own = { ...settings, borrowed, rules: [...further, ...settings.rules] };
    const normals = trees.map((tree) => normalize(tree, own));
    this.uses.push(...ruleUse(...normals));
    try {
      checkSelected(...normals);
    } catch {
      return undefined;
    }
    this.hasSelected = true;
    return normals;
  }

  /**
   * Throws if the `only` rule selected nothing in any part, since a misspelt path would make any two packages equal.
   */
  checkSelected(names: readonly string[]): void {
    if (!this.isNarrowed || this.hasSelected) return;
    const paths = pathsOf(this.settings, 'only').join(' | ');
    throw refusal(
      'invalid-option',
      `no part of ${names.join(' or ')} has what the only rule ${paths} selects, so nothing would count.`,
      'Check its spelling. A path starts at the root of a part, or with // at any depth.',
    );
  }
}
