import { learn, optionsFrom } from '../learn/learn';
import { checkOptions } from '../rules/check';
import type { Options } from '../rules/options';
import { mergeOptions, withPresets } from '../rules/resolve';
import { refusal } from '../util/error';
import { named } from '../xml/read/content';
import type { XmlInput } from '../xml/read/input';

/**
 * The narrowest options under which some runs of one program are equal, added to `options`. Nodes that only some runs have
 * get no rule, so check the result with `equalXml`.
 */
export function learnOptions(runs: readonly XmlInput[], options?: Options): Options {
  if (!Array.isArray(runs) || runs.length < 2)
    throw refusal('invalid-input', 'learnOptions takes an array of two or more runs of one program.');
  const given = checkOptions(options);
  const inputs = runs.map((run, at) => named(`run ${at + 1}`, run));
  return mergeOptions(given, optionsFrom(learn(inputs, (learned) => withPresets(mergeOptions(given, learned)))));
}
