// Learns the key of a list from its data:
//
//   <bay><lit>no</lit><berth>N1</berth><line>10</line></bay>      lit repeats, so it is no key
//   <bay><lit>no</lit><berth>N2</berth><line>20</line></bay>      berth and line are both unique
//
// Among the unique fields, the winner is the one whose values best survive from the first document to the others. A
// numeric field wins only if it survives clearly better than a text field. Two fields are tried together only if no
// single field will do.
import { mix } from '../../kernel/hash';
import { HashIndex } from '../../util/collections';
import type { Field, Fields } from './fields';
import type { Records } from './records';

/** Names that usually identify a record, in lower case, the most telling first. */
export const KEY_NAMES = ['id', 'key', 'name', 'uid', 'uuid', 'guid', 'sku', 'include', 'artifactid', 'fullname'];
/** A name whose last word is one of these, as in `order_id` or `orderId`, but not `paid`. */
const LOOKS_LIKE_KEY = /(?:^|[_-])(?:id|key|code|no|nr|number|ref|name)$/;
const NUMBER_OR_TIME = /^\s*[-+]?[\d.][\d.:,eETZ+/ -]*\s*$/;

/**
 * A key is trusted more the more pairs of records it tells apart; a list of four records has six pairs. These are the
 * pairs needed for the strengths `names` and `separates`.
 */
const PAIRS_TO_NAME = 3;
const PAIRS_TO_MATCH = 6;
/**
 * A numeric key, or a key of two fields, is more often unique by chance. So it needs this many pairs, unless its name
 * sounds like a key.
 */
const PAIRS_FOR_CHANCE = 21;

/** This share of the records may lack the key or repeat it. */
const EXCEPTIONS = 0.05;
const LONGEST_VALUE = 100;
const MOST_CANDIDATES = 6;
const MOST_FOLLOWED = 300;

export interface LearnedKey {
  readonly fields: readonly Field[];
  /**
   * How far the key is trusted. With `names` it is only used in paths. With `matches` it also pairs records. With
   * `separates`, records whose keys differ are also taken to be different records.
   */
  readonly strength: 'names' | 'matches' | 'separates';
}

/** The values of one field across the sampled records. */
class Column {
  /**
   * For each sampled record, the hash of its value and the number of values it has. A value that is too long counts as
   * two, which rules it out as a key.
   */
  readonly hashes: Int32Array;
  readonly counts: Uint8Array;
  /** How many records have exactly one value. */
  size = 0;
  /** For each document, the nodes that hold the field's values. */
  readonly nodes: number[][];
  private lazyShares?: { numbers: number; phrases: number };

  constructor(
    readonly field: Field,
    readonly name: string,
    private readonly documents: readonly Fields[],
    rows: number,
  ) {
    this.hashes = new Int32Array(rows);
    this.counts = new Uint8Array(rows);
    this.nodes = documents.map(() => []);
  }

  /**
   * The share of values that are numbers or times, and the share that have several words. Computed lazily, because most
   * columns are rejected first.
   */
  get shares(): { numbers: number; phrases: number } {
    if (this.lazyShares) return this.lazyShares;
    const values = this.nodes.flatMap((nodes, at) =>
      nodes.map((node) => this.documents[at].normal.tree.stringValue(node)),
    );
    const share = (pattern: RegExp): number => values.filter((value) => pattern.test(value)).length / this.size;
    return (this.lazyShares = { numbers: share(NUMBER_OR_TIME), phrases: share(/\s/) });
  }
}

type Candidate = readonly Column[];

const isNumeric = (column: Column): boolean => column.shares.numbers > 0.5;
const rankOf = ({ name }: Column): number => KEY_NAMES.indexOf(name.toLowerCase());
const soundsLikeKey = (column: Column): boolean =>
  rankOf(column) >= 0 || LOOKS_LIKE_KEY.test(column.name.replace(/(?<=[a-z])(?=[A-Z])/g, '-').toLowerCase());

/** How much a field looks like a key, before its survival is known. An ordinary field with one-word values scores 1. */
function priorOf(column: Column): number {
  const depth = column.field.via === undefined ? 1 : 0.8;
  if (rankOf(column) >= 0) return depth * (1.45 - 0.005 * rankOf(column));
  if (soundsLikeKey(column)) return depth * 1.2;
  return depth * (isNumeric(column) ? 0.6 : 1 - 0.1 * column.shares.phrases);
}

/**
 * A column for each field that nearly all sampled records have exactly once. The rows are the records of all sampled
 * lists, numbered consecutively.
 */
function columnsOf({ documents, sample }: Records): Column[] {
  const columns = new Map<number, Column>();
  const rows = sample.flat(2).length;
  let row = 0;
  sample.forEach((lists, document) => {
    const fields = documents[document];
    const { tree } = fields.normal;
    for (const record of lists.flat()) {
      for (const node of fields.valuesOf(record)) {
        const field = fields.fieldOf(record, node);
        let column = columns.get(field.id);
        // A field that first appears this late is missing from too many records to be a key.
        if (!column && row > rows * EXCEPTIONS) continue;
        if (!column) columns.set(field.id, (column = new Column(field, tree.name(node).local, documents, rows)));
        const isLong =
          tree.end(node) - tree.start(node) > LONGEST_VALUE && tree.stringValue(node).length > LONGEST_VALUE;
        const count = (column.counts[row] += isLong ? 2 : 1);
        column.size += count === 1 ? 1 : column.hashes[row] === 0 ? 0 : -1;
        column.hashes[row] = count === 1 ? fields.hash(node) || 1 : 0;
        column.nodes[document].push(node);
      }
      row++;
    }
  });
  return [...columns.values()].filter(({ size }) => size >= rows * (1 - EXCEPTIONS));
}

const bestFirst = (columns: Column[]): Column[] => columns.sort((p, q) => priorOf(q) - priorOf(p));

function isUnique([first, second]: Candidate, { sample }: Records): boolean {
  let [row, listed, failures] = [0, 0, 0];
  for (const { length } of sample.flat()) {
    const seen = new Set<number>();
    for (const end = row + length; row < end; row++)
      seen.add(mix(first.hashes[row], second ? mix(0, second.hashes[row]) : 0));
    listed += length > 1 ? length : 0;
    failures += length - seen.size;
  }
  return failures <= listed * EXCEPTIONS;
}

/** For each of `hashes`, the first of `records` that has this hash, or -1. */
function firstHolders(hashes: Int32Array, records: Int32Array, hashOf: (record: number) => number): Int32Array {
  const [index, holders] = [new HashIndex(hashes), new Int32Array(hashes.length).fill(-1)];
  for (let at = 0, found = 0; at < records.length && found < hashes.length; at++) {
    for (let x = index.first(hashOf(records[at])); x >= 0 && holders[x] < 0; x = index.next(x), found++)
      holders[x] = records[at];
  }
  return holders;
}

/**
 * Measures how well each candidate key finds the first document's changed records again in the other documents.
 *
 * `share` is the share of all records that are unchanged or found again. `credit` adds up points for the records that
 * are found, and a record earns more if the other candidates agree on it. That is needed because a counter finds every
 * number again, but on the wrong record.
 */
function survivalOf(candidates: readonly Candidate[], records: Records): { share: number; credit: number }[] {
  const { documents, changes } = records;
  const fieldsOf = candidates.map((candidate) => candidate.map(({ field }) => field));
  const [{ changed, total }] = changes;
  const before = fieldsOf.map((fields) =>
    changed.subarray(0, MOST_FOLLOWED).map((record) => documents[0].keyHash(record, fields)),
  );
  const results = candidates.map(() => ({ share: 1, credit: 0 }));
  for (let document = 1; document < documents.length && changed.length > 0; document++) {
    const after = (record: number, candidate: number): number =>
      documents[document].keyHash(record, fieldsOf[candidate]);
    candidates.forEach((candidate, own) => {
      const holders = firstHolders(before[own], changes[document].changed, (record) => after(record, own));
      const least = candidate.some(isNumeric) ? 0.25 : 0.5;
      let found = 0;
      holders.forEach((y, x) => {
        if (y < 0) return;
        const agreeing = before.filter((hashes, other) => other !== own && hashes[x] === after(y, other)).length;
        results[own].credit += least + ((1 - least) * agreeing) / Math.max(1, candidates.length - 1);
        found++;
      });
      const kept = total - changed.length + (changed.length * found) / before[own].length;
      const possible = Math.min(total, changes[document].total);
      if (possible > 0) results[own].share = Math.min(results[own].share, kept / possible);
    });
  }
  return results;
}

export function learnKey(records: Records): LearnedKey | undefined {
  const pairsIn = (lists: number[][]): number =>
    lists.reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0);
  const pairs = Math.max(...records.sample.map(pairsIn));
  if (pairs < PAIRS_TO_NAME) return undefined;
  const columns = columnsOf(records);
  const best = (all: readonly Candidate[]): Candidate | undefined => {
    const candidates = all.slice(0, MOST_CANDIDATES);
    const survival = candidates.length > 0 ? survivalOf(candidates, records) : [];
    // A name that nearly all records keep reads better than a serial number that all do.
    const named = candidates.findIndex(
      ([first], at) => rankOf(first) >= 0 && !isNumeric(first) && survival[at].share >= 0.9,
    );
    const isOutdone = ([first]: Candidate): boolean => named >= 0 && isNumeric(first) && rankOf(first) < 0;
    // If no changed record is found again, every credit is 0, and adding 0.3 lets the prior decide.
    const scores = survival.map(({ share, credit }, at) =>
      share < 0.5 || isOutdone(candidates[at]) ? 0 : (credit + 0.3) * Math.min(...candidates[at].map(priorOf)),
    );
    return candidates[scores.findIndex((score) => score > 0 && score === Math.max(...scores))];
  };
  const isChance = (column: Column): boolean => isNumeric(column) && !soundsLikeKey(column);
  const unique = columns.filter((column) => isUnique([column], records));
  const single = best(bestFirst(unique).map((column) => [column]));
  const bestPair = (): Candidate | undefined => {
    const others = columns.filter((column) => !unique.includes(column) && !isChance(column));
    const parts = bestFirst(others).slice(0, MOST_CANDIDATES);
    return best(
      parts.flatMap((p, at) => parts.slice(at + 1).map((q) => [p, q])).filter((pair) => isUnique(pair, records)),
    );
  };
  const key = single && !isChance(single[0]) ? single : (bestPair() ?? single);
  if (!key) return undefined;
  const fields = key.map(({ field }) => field);
  if (key.some(isChance)) return pairs >= PAIRS_FOR_CHANCE ? { fields, strength: 'matches' } : undefined;
  if (key.length > 1 && !key.some(soundsLikeKey) && pairs < PAIRS_FOR_CHANCE) return undefined;
  if (pairs >= PAIRS_TO_MATCH) return { fields, strength: 'separates' };
  return { fields, strength: key.some(soundsLikeKey) ? 'matches' : 'names' };
}
