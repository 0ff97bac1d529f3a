import fc from 'fast-check';
import { goesByNames } from '../../src/xml/xpath/syntax';

const hasUnreadEntity = (text) => /SYSTEM[^]*&e;/.test(text);

/**
 * A generated pair's options, narrowed to those under which equal documents have the same normal form. The exceptions are
 * in docs/reference/rules.md: a rule that makes a list unordered, or an element prose, in one document only, and an id
 * that refers to an unread entity in one document only. A pair that cannot be narrowed is skipped.
 */
export function optionsForNormalForm({ a, b, options }) {
  fc.pre(options.as?.['//text()'] !== 'prose');
  fc.pre(!options.ids || hasUnreadEntity(a) === hasUnreadEntity(b));
  const plain = (paths) => paths?.filter((path) => goesByNames(path));
  return { ...options, unordered: plain(options.unordered), ordered: plain(options.ordered) };
}
