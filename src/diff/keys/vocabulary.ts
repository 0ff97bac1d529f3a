// Two records with different keys are the same record only if they share something that the other records lack:
//
//   <user name="ann" mail="a@x.org" admin="no"/>  →  <user name="anna" mail="a@x.org" admin="no"/>   the mail says so
//   <user name="ann" admin="no"/>                 →  <user name="bob" admin="no"/>                   admin says nothing
import { Mark } from '../../compare/normal-tree';
import { groupBy } from '../../util/collections';
import { MATCHED_WORD, wordsIn } from '../../util/words';
import type { Fields } from './fields';
import type { Records } from './records';

const MOST_RECORDS = 100;
const MOST_NODES = 300;
const LONGEST_VALUE = 1000;

/**
 * A field whose ratio of distinct values to occurrences is below this is treated as an enumeration, such as `admin`, so
 * its values never count as rare.
 */
const VARIED = 0.8;

/** The first values in a record, each with the number of the local name of its attribute or element. */
function valuesIn(fields: Fields, record: number): [name: number, value: string][] {
  const { normal } = fields;
  const { tree } = normal;
  const values: [number, string][] = [];
  for (let node = record, end = Math.min(tree.after(record), record + MOST_NODES); node < end; node++) {
    if (normal.has(node, Mark.Hidden)) node = tree.after(node) - 1;
    else if (!tree.isElement(node))
      values.push([
        fields.localName(tree.isText(node) ? tree.parent(node) : node),
        normal.value(node).slice(0, LONGEST_VALUE),
      ]);
  }
  return values;
}

const wordsOf = (values: readonly [number, string][]): Set<string> =>
  new Set(values.flatMap(([name, value]) => wordsIn(value, MATCHED_WORD).words.map((word) => `${name} ${word}`)));

/** Knows which words are common among the records at one path. */
export class Vocabulary {
  private readonly commonWords = new Set<string>();
  private readonly commonFields = new Set<number>();

  constructor({ documents, sample }: Records) {
    sample.forEach((lists, document) => {
      const records = lists
        .flat()
        .slice(0, MOST_RECORDS)
        .map((record) => valuesIn(documents[document], record));
      const seen = new Set<string>();
      for (const word of records.flatMap((values) => [...wordsOf(values)]))
        (seen.has(word) ? this.commonWords : seen).add(word);
      for (const [name, values] of groupBy(records.flat(), ([each]) => each)) {
        const different = new Set(values.map(([, value]) => value)).size;
        if (values.length <= records.length && different < VARIED * values.length) this.commonFields.add(name);
      }
    });
  }

  /** The words that set a record apart from the others. */
  rareWords(fields: Fields, record: number): Set<string> {
    const words = wordsOf(valuesIn(fields, record).filter(([name]) => !this.commonFields.has(name)));
    for (const word of words) if (this.commonWords.has(word)) words.delete(word);
    return words;
  }
}
