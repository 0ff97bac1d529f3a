import { extra } from '#platform';
import type { Extras } from '../platform/types';
import { refusal } from './error';

/** Returns a package that is loaded on demand. If it is missing, throws an error that says `feature` needs it. */
export function loadExtra<Name extends keyof Extras>(name: Name, feature: string): Extras[Name] {
  const loaded = extra(name);
  if (loaded) return loaded;
  throw refusal('invalid-option', `outside Node, ${feature} needs more code. Add import 'xmldiff/extras' once.`);
}
