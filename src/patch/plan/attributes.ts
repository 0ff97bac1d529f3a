import { Mark } from '../../compare/normal-tree';
import { parseResolved } from '../../compare/values';
import { pairAttributes, sameValue } from '../../diff/match/attributes';
import type { Matching } from '../../diff/match/matching';
import { declarationsCount } from '../../rules/options';
import { declarationName, declaredPrefix } from '../../xml/names';
import { Flag, Kind } from '../../xml/tree';
import type { AttributeDraft } from '../edit/draft';
import type { ValueEditor } from './text';

/** The attributes that turn the start tag of `x` into one equal to that of `y`. */
export function planAttributes(matching: Matching, x: number, y: number, editValue: ValueEditor): AttributeDraft[] {
  const { a, b } = matching;
  const asWritten = declarationsCount(a.settings);
  const written = a.tree.attributes(x);
  if (written.length === 0 && b.tree.firstChild(y) === y + 1) return [];
  /** The draft for each attribute of `x`, in source order. It stays undefined for an attribute that is removed. */
  const planned: (AttributeDraft | undefined)[] = written.map(() => undefined);
  const plan = (draft: AttributeDraft): unknown => (planned[draft.origin! - x - 1] = draft);
  const added: AttributeDraft[] = [];

  /**
   * The value to write for `q`. If it is a QName that is compared by namespace, it gets the source's prefix for that
   * namespace, or a newly declared one.
   */
  const newValue = (q: number): string => {
    const type = b.has(q, Mark.QName) ? parseResolved(b.value(q)) : undefined;
    if (!type) return b.tree.value(q);
    const scope = a.tree.scope(x);
    let [prefix] = scope.prefixesOf(type.uri);
    if (prefix === undefined && type.uri !== '') {
      prefix = scope.unusedPrefix('ns');
      added.push({ name: declarationName(prefix), value: type.uri });
    }
    return prefix ? `${prefix}:${type.local}` : type.local;
  };

  for (const { 0: p, 1: q } of pairAttributes(matching, x, y)) {
    if (q === undefined || b.tree.kind(q) !== Kind.Attribute) continue;
    if (p === undefined) added.push({ name: b.tree.name(q), value: newValue(q) });
    else {
      const name = asWritten || !matching.equality.sameName(p, q) ? b.tree.name(q) : a.tree.name(p);
      plan({
        origin: p,
        name,
        value: sameValue(matching, p, q) ? undefined : (editValue(matching, p, q) ?? newValue(q)),
      });
    }
  }

  const wanted = b.tree.declarations(y);
  for (const origin of written) {
    const name = a.tree.name(origin);
    const isDeclaration = a.tree.kind(origin) === Kind.Namespace;
    if (a.has(origin, Mark.Ignored) && !isDeclaration) planned[origin - x - 1] ??= { origin, name };
    if (!isDeclaration) continue;
    const prefix = declaredPrefix(name);
    const uri = a.tree.value(origin);
    const harmless = !a.settings.strict && a.has(origin, Mark.Ignored) && b.tree.scope(y).uriOf(prefix) === uri;
    const ruledOut = a.has(origin, Mark.Ignored) && !a.tree.has(origin, Flag.Redundant);
    if (!asWritten || harmless || ruledOut || wanted.get(prefix) === uri) plan({ origin, name });
    else if (wanted.has(prefix)) plan({ origin, name, value: wanted.get(prefix) });
    wanted.delete(prefix);
  }
  for (const q of asWritten && wanted.size > 0 ? b.tree.attributes(y) : []) {
    const name = b.tree.name(q);
    const needed = !b.has(q, Mark.Ignored) && !matching.lenient?.mayBeExtra(x, q);
    if (b.tree.kind(q) === Kind.Namespace && needed && wanted.has(declaredPrefix(name))) {
      added.push({ name, value: b.tree.value(q) });
    }
  }
  return planned.filter((draft) => draft !== undefined).concat(added);
}
