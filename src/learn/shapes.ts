// Finds a pattern for just the parts of a value that vary.
//
//   Sent at 09:30:11 to Oslo, Sent at 09:41:52 to Oslo   →   \d\d?:\d\d:\d\d(?:[.,]\d+)?
//   took 12 for order 7, took 31 for order 7             →   (?<=^took )\d+(?:\.\d+)?
import { escapeRegExp } from '../util/text';

export interface Shape {
  /** What a reader calls it, such as "a time". */
  readonly name: string;
  readonly pattern: string;
}

const CLOCK = String.raw`\d\d?:\d\d:\d\d(?:[.,]\d+)?`;
const [DAY, MONTH] = ['(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)', '[A-Z][a-z]{2}'];
const NUMBER = String.raw`\d+(?:\.\d+)?`;

/** These are known wherever they stand. Each comes before those that match a part of it. */
const KNOWN_SHAPES: readonly Shape[] = [
  { name: 'a UUID', pattern: '[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}' },
  { name: 'a time', pattern: String.raw`\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?(?:Z|[+-]\d\d:?\d\d)?` },
  { name: 'a time', pattern: String.raw`${DAY}, \d\d? ${MONTH} \d{4} ${CLOCK}` },
  { name: 'a time', pattern: String.raw`${DAY} ${MONTH} +\d\d? (?:${CLOCK} (?:[A-Z]+ )?\d{4}|\d{4} ${CLOCK})` },
  { name: 'a date', pattern: String.raw`\d{4}-\d\d-\d\d` },
  { name: 'a time', pattern: CLOCK },
  { name: 'a duration', pattern: String.raw`PT(?:${NUMBER}[HMS])+` },
  { name: 'a duration', pattern: String.raw`${NUMBER} ?(?:ns|us|µs|ms|s|sec|seconds|min)` },
];

const SIGNED_NUMBER = String.raw`(?:(?<![\w.-])-)?${NUMBER}(?:[eE][-+]?\d+)?`;
const TOKEN = new RegExp(
  `(?:${[...KNOWN_SHAPES.map(({ pattern }) => pattern), SIGNED_NUMBER].join('|')})(?![A-Za-z0-9])|[A-Za-z0-9]+|[^]`,
  'g',
);
/** A pattern looks back at up to this many characters of the text before it. */
const LONGEST_CONTEXT = 20;
/** A word of only letters that is shorter than this is likely a real word, and not a random name. */
const SHORTEST_RANDOM_WORD = 5;

/** A pattern for fixed text. Only a single space must match exactly, since other whitespace may be laid out anew. */
const patternFor = (text: string): string => escapeRegExp(text).replace(/\s{2,}|[^\S ]/g, '\\s+');

const fits = (pattern: string, samples: readonly string[]): boolean =>
  samples.every((sample) => new RegExp(`^(?:${pattern})$`).test(sample));

/** The shape of a number or a random name, which says nothing without the text around it. */
function plainShapeOf(samples: readonly string[], isWhole: boolean): Shape | undefined {
  const [{ length }] = samples;
  const isOneLength = samples.every((sample) => sample.length === length);
  if (isOneLength && fits(String.raw`1\d{9}(?:\d{3})?`, samples))
    return { name: 'a Unix time', pattern: `\\d{${length}}` };
  if (fits(NUMBER, samples)) return { name: 'a number', pattern: NUMBER };
  const signed = String.raw`-?${NUMBER}(?:[eE][-+]?\d+)?`;
  if (fits(signed, samples)) return { name: 'a number', pattern: signed };
  const areWords = fits(String.raw`[A-Z]?[a-z]*`, samples) && (!isOneLength || length < SHORTEST_RANDOM_WORD);
  if (areWords && isWhole) return undefined;
  // A few samples may lack a hyphen or a capital by chance, so only long ones are taken for hexadecimal.
  const characters = ['[0-9a-f]', '[0-9A-F]', String.raw`[\w-]`, '[A-Za-z0-9+/=]'].find(
    (each, at) => (at > 1 || (isOneLength && length >= 8)) && fits(`${each}+`, samples),
  );
  return characters ? { name: 'a random name', pattern: characters + (isOneLength ? `{${length}}` : '+') } : undefined;
}

/** Splits the samples into parts that face each other. Where their tokens do not line up, all that differs is one part. */
function partsOf(samples: readonly string[]): string[][] {
  const tokens = samples.map((sample): string[] => sample.match(TOKEN) ?? []);
  const [first] = tokens;
  const column = (at: number): string[] => tokens.map((each) => each.at(at)!);
  const isSame = (at: number): boolean => new Set(column(at)).size === 1;
  const isWord = (token: string): boolean => /[A-Za-z0-9]/.test(token);
  const columns = tokens.every(({ length }) => length === first.length) ? first.map((_, at) => column(at)) : undefined;
  // Random names of one length may have their hyphens in different places, and then their tokens line up only by chance.
  const isOneName = new Set(samples.map(({ length }) => length)).size === 1 && fits(String.raw`[\w-]+`, samples);
  const linesUp = (part: string[]): boolean =>
    part.every(isWord) && (!isOneName || part.every(({ length }) => length === part[0].length));
  if (columns?.every((part, at) => isSame(at) || linesUp(part))) return columns;
  const shortest = Math.min(...tokens.map(({ length }) => length));
  let [head, tail] = [0, 0];
  while (head < shortest - 1 && isSame(head)) head++;
  while (head + tail < shortest - 1 && isSame(-1 - tail)) tail++;
  const parts = tokens.map((each) => [
    each.slice(0, head),
    each.slice(head, -tail || undefined),
    each.slice(each.length - tail),
  ]);
  return [0, 1, 2].map((at) => parts.map((each) => each[at].join(''))).filter((part) => part.some(Boolean));
}

/** A fixed start such as the `tmp` of `tmpk3f9` and `tmpz81a` becomes a part of its own. */
function withStemApart(part: string[]): string[][] {
  let stem = /^[A-Za-z]*/.exec(part[0])![0];
  while (!part.every((sample) => sample.startsWith(stem) && sample !== stem) && stem) stem = stem.slice(0, -1);
  if (stem.length < 3 || KNOWN_SHAPES.some(({ pattern }) => fits(pattern, part))) return [part];
  return [part.map(() => stem), part.map((sample) => sample.slice(stem.length))];
}

/** A shape for each part in which the samples differ, or undefined if one of those has none. */
export function shapesOf(samples: readonly string[]): Shape[] | undefined {
  const isFixed = (part: readonly string[]): boolean => new Set(part).size === 1;
  const parts = partsOf(samples).flatMap((part) => (isFixed(part) ? [part] : withStemApart(part)));
  const fixedParts = parts.map((part) => (isFixed(part) ? part[0] : '\0'));
  const fixedText = fixedParts.join('');
  const shapes = [];
  let before = '^';
  for (const [at, part] of parts.entries()) {
    if (isFixed(part)) {
      const text = fixedParts.slice(0, at + 1).join('');
      const run = text.slice(text.lastIndexOf('\0') + 1);
      before = (text.length <= LONGEST_CONTEXT && run === text ? '^' : '') + patternFor(run.slice(-LONGEST_CONTEXT));
      continue;
    }
    const known = KNOWN_SHAPES.find(({ pattern }) => fits(pattern, part));
    const shape = known ?? plainShapeOf(part, parts.length === 1);
    if (!shape) return undefined;
    const needsContext = !known || new RegExp(known.pattern).test(fixedText);
    const start = !needsContext ? '' : before === '^' ? '^' : `(?<=${before})`;
    shapes.push({ ...shape, pattern: start + shape.pattern + (needsContext && at === parts.length - 1 ? '$' : '') });
    before = '';
  }
  return shapes;
}
