import type { Settings } from '../rules/options';
import type { Leeway } from '../xml/read/dtd';
import type { XmlInput } from '../xml/read/input';
import { readXml } from '../xml/read/read';
import { isTemplate } from '../xml/read/template';
import type { Tree } from '../xml/tree';
import { labelHoles } from './lenient/holes';
import type { MatcherHost } from './lenient/value-test';

/**
 * Reads two inputs. If the first is a template, the settings that come back know its holes. `leewayIn` tells what the first
 * may leave undeclared, given the second.
 */
export function readPair(
  [first, second]: readonly [XmlInput, XmlInput],
  names: readonly [string, string],
  settings: Settings,
  host?: MatcherHost,
  leewayIn?: (second: Tree) => Leeway,
): [Tree, Tree, Settings] {
  if (!isTemplate(first) && !leewayIn)
    return [readXml(first, names[0], settings), readXml(second, names[1], settings), settings];
  const other = readXml(second, names[1], settings);
  const own = { ...settings, ...leewayIn?.(other) };
  if (!isTemplate(first)) return [readXml(first, names[0], own), other, own];
  const { markup, holes } = labelHoles(first, other, host);
  return [readXml(markup, names[0], own), other, { ...own, holes }];
}
