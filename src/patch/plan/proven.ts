import { unexplainedFallback } from '#platform';
import { escapedDocuments } from '../../compare/escaped';
import { equalTrees } from '../../compare/lenient/equality';
import type { NormalTree } from '../../compare/normal-tree';
import { normalize } from '../../compare/normalize';
import { match } from '../../diff/match/match';
import { State, type Matching } from '../../diff/match/matching';
import { OPTIONS } from '../../rules/descriptions';
import { declarationsCount, type Rule, type Settings } from '../../rules/options';
import { anyRule, decidingRules, exactSettings, hasTrait, lenientOption, pathsOf } from '../../rules/traits';
import { XmlError } from '../../util/error';
import { joined } from '../../xml/read/encode';
import { readXml, type ReadSettings } from '../../xml/read/read';
import { DOCUMENT, type Tree } from '../../xml/tree';
import { goesByNames } from '../../xml/xpath/syntax';
import type { ElementDraft } from '../edit/draft';
import { render } from '../edit/render';
import { rulesForAncestors } from './ancestors';
import { planEdit } from './plan';

export interface ProvenPlan {
  readonly plan: ElementDraft;
  /** The settings that the plan is to be rendered under. */
  readonly settings: Settings;
  /** The edited document, if it was already rendered to check the plan. */
  readonly result?: Result;
}

interface Result {
  readonly output: string | Uint8Array;
  readonly tree: Tree;
}

const namesAndDtdCount = (settings: Settings): Settings => ({
  ...settings,
  ignorePrefixes: false,
  ignoreNamespaces: false,
  ignoreDtd: false,
});

/** Whether a rule is unaffected by edits: no edit can change which nodes it selects, or how it treats them. */
const isSteady = (rule: Rule): boolean =>
  goesByNames(rule.path) &&
  !hasTrait(rule, 'dependsOnOthers') &&
  !hasTrait(rule, 'dependsOnPlace') &&
  rule.option in OPTIONS;

function withSteadyRules(settings: Settings): Settings {
  // Keep all of the `only` rules or none. Dropping just some would make fewer nodes count, and we want more to count.
  const keepsOnly = pathsOf(settings, 'only').every(goesByNames);
  const keeps = (rule: Rule): boolean =>
    hasTrait(rule, 'onlyPairs') || (rule.option === 'only' ? keepsOnly : isSteady(rule));
  return { ...namesAndDtdCount(settings), subset: false, rules: settings.rules.filter(keeps) };
}

interface Fallback {
  /** Whether the user's settings are known to cause the kind of wrong plan that this fallback repairs. */
  readonly isNeededUnder: (settings: Settings) => boolean;
  readonly stricter: (settings: Settings) => Settings;
}

/** The settings to try if a plan is wrong, from mild to strict. Each edits more of what the user's settings ignore. */
const FALLBACKS: readonly Fallback[] = [
  { isNeededUnder: (settings) => !declarationsCount(settings) || settings.ignoreDtd, stricter: namesAndDtdCount },
  {
    isNeededUnder: (settings) => settings.subset || !decidingRules(settings).every(isSteady),
    stricter: withSteadyRules,
  },
];

function resultOf(plan: ElementDraft, settings: Settings & ReadSettings): Result {
  const output = joined(render(plan, settings));
  return { output, tree: readXml(output, 'the patched document', settings) };
}

/**
 * If a value is an escaped XML document with placeholders, returns that document patched, so that the placeholders
 * stay. Returns undefined for any other value.
 */
function editEscaped({ a, b, lenient }: Matching, x: number, y: number): string | undefined {
  const documents = lenient?.holdsPlaceholder(x) ? escapedDocuments(a, x, b, y) : undefined;
  return documents && (editedDocument(match(...documents)).output as string);
}

/**
 * Returns a plan whose result is sure to equal the second document. The first plan leaves everything ignored alone, and
 * that can go wrong: an ignored DTD still adds default attributes, and an insertion before `item[2]` changes what a
 * rule selects. So we check its result where needed, and plan again under stricter settings until it is right.
 */
export function provenPlan(matching: Matching, keepEntities = false): ProvenPlan {
  const { a, b } = matching;
  const own = a.settings;
  const more = rulesForAncestors(matching);
  const planUnder = (stricter: (settings: Settings) => Settings): ProvenPlan => {
    const [left, right] = [a, b].map(({ tree, settings }) =>
      normalize(tree, stricter({ ...settings, rules: [...settings.rules, ...more] })),
    );
    return { plan: planEdit(match(left, right), editEscaped), settings: left.settings };
  };
  const first =
    more.length > 0 ? planUnder((settings) => settings) : { plan: planEdit(matching, editEscaped), settings: own };
  const dtdIgnored = own.ignoreDtd && (a.tree.doctype ?? b.tree.doctype) !== undefined;
  const ruled =
    decidingRules(own).length > 0 || own.nilAsAbsent || own.emptyAsAbsent || own.ignoreFieldOrder || lenientOption(own);
  if (matching.is(DOCUMENT, State.Identical) || (declarationsCount(own) && !dtdIgnored && !ruled)) return first;

  /** The plan with its result, or undefined if that does not equal `target`. */
  const checked = (tried: ProvenPlan, target: NormalTree): ProvenPlan | undefined => {
    try {
      const result = resultOf(tried.plan, { ...tried.settings, keepEntities });
      const settings = target === b ? own : target.settings;
      return equalTrees(normalize(result.tree, settings), target) ? { ...tried, result } : undefined;
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      // An encoding error is no reason to try a stricter plan. Whoever applies this plan will report it.
      return error.code === 'encoding' ? tried : undefined;
    }
  };
  let proven = checked(first, b);
  for (const { isNeededUnder, stricter } of FALLBACKS)
    if (isNeededUnder(own)) proven ??= checked(planUnder(stricter), b);
  if (proven) return proven;
  // A plan keeps the nodes that a rule hides, and the edit may make one of them count. For example, under
  // `only: ['//a/text()']`, indentation counts once it is inside an `a`.
  if (!anyRule(own, 'hidesNodes')) unexplainedFallback('A plan did not give the second document');
  // Under exact settings the result is the second document itself, so it is equal under any rules of the user's.
  proven = checked(planUnder(exactSettings), normalize(b.tree, exactSettings(own)));
  if (!proven) throw new Error('No plan gives the second document.');
  return proven;
}

/** The first document, edited to equal the second but in its own encoding and layout, together with the plan. */
export function editedDocument(matching: Matching): Result & Pick<ProvenPlan, 'plan'> {
  const { plan, settings, result } = provenPlan(matching);
  return { ...(result ?? resultOf(plan, settings)), plan };
}
