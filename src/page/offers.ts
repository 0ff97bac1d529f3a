// The rules that the menu of a change offers.
import type { Change } from '../diff/changes/change';
import { withoutPredicates } from '../diff/changes/wording';
import { roomFor } from '../learn/values';
import { searchTextOf } from '../report/html/item';
import { isNumber } from '../util/decimal';
import { splitOutside } from '../xml/xpath/tokens';
import type { Offer } from './messages';

function offersFor({ kind, node, before, after }: Change): Offer[] {
  // A record's path differs between the documents if its key or its position does.
  const paths = [...new Set([before, after].flatMap((place) => place?.path ?? []))];
  const general = [...new Set(paths.map(withoutPredicates))];
  if (node === 'part' || paths.some((path) => node === 'element' && splitOutside(path, '/').length <= 2)) return [];
  const offers: Offer[] = [{ label: 'Ignore this', options: { ignore: paths } }];
  if (general.join() !== paths.join()) offers.push({ label: 'Ignore all like it', options: { ignore: general } });
  const parents = new Set(paths.map((path) => splitOutside(path, '/').slice(0, -1).join('/')));
  if (kind === 'move' && parents.size === 1 && !parents.has(''))
    offers.unshift({ label: 'Allow any order here', options: { unordered: [...parents] } });
  const values = [before?.value?.trim() ?? '', after?.value?.trim() ?? ''];
  const amount =
    kind === 'change' && values.every(isNumber) && roomFor(Math.abs(Number(values[0]) - Number(values[1])), 1.001);
  if (amount && Number.isFinite(amount))
    offers.push({ label: `Allow a tolerance of ${amount}`, options: { tolerance: { [general[0]]: amount } } });
  return offers;
}

/** The offers for each change that has any, by the key that the report's script knows the change by. */
export const offersOf = (changes: readonly Change[]): Map<string, Offer[]> =>
  new Map(
    changes
      .map((change) => [`${change.kind} ${searchTextOf(change)}`, offersFor(change)] as const)
      .filter(([, offers]) => offers.length > 0),
  );
