import type { Tree } from '../../xml/tree';
import type { Selector } from '../../xml/xpath/selector';
import { Assessor } from './assess';
import type { Schema } from './model';

/** Returns each element's key from an `xs:key`, an `xs:unique` or else an `xs:ID`, written as in the option `keys`. */
export function schemaKeys(schema: Schema, tree: Tree, selector: Selector, byLocalNames: boolean): Map<number, string> {
  const keys = new Map<number, string>();
  const assessor = new Assessor(schema, tree, () => false, byLocalNames);
  // An element keeps the first key that it is given, which comes from the outermost declaration.
  const give = (element: number, key: string): unknown => keys.has(element) || keys.set(element, key);
  const attributeKeys = tree.names.map(({ local }) => `@${local}`);
  assessor.walk((element, type, { constraints, isId }) => {
    for (const { selector: path, key } of constraints)
      for (const record of selector.evaluate(path, element) as number[]) give(record, key);
    for (let at = element + 1, end = tree.firstChild(element); at < end; at++)
      if (assessor.attribute(type, at)?.isId) give(element, attributeKeys[tree.nameId(at)]);
    if (isId) give(tree.parent(element), tree.name(element).local);
  });
  return keys;
}
