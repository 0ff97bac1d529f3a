import { extra } from '#platform';
import type { Extras } from '../platform/types';
import { refusal } from './error';

/** One of the packages that most runs never need. `feature` is what needs it now. */
export function loadExtra<Name extends keyof Extras>(name: Name, feature: string): Extras[Name] {
  const loaded = extra(name);
  if (loaded) return loaded;
  throw refusal('invalid-option', `outside Node, ${feature} needs more code. Add import 'xmldiff/extras' once.`);
}
