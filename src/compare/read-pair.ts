import type { Settings } from '../rules/options';
import type { Leeway } from '../xml/read/dtd';
import type { XmlInput } from '../xml/read/input';
import { readXml } from '../xml/read/read';
import { isTemplate } from '../xml/read/template';
import type { Tree } from '../xml/tree';
import { labelHoles } from './lenient/holes';
import type { MatcherHost } from './lenient/value-test';

/**
 * Reads two inputs. If the first is a template, the returned settings include its holes. `leewayIn` is given the second
 * document, and returns the prefixes and entities that the first may use without declaring them.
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
