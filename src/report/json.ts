import type { Change, Place, XmlDiff } from '../diff/changes/change';
import type { Diff } from '../diff/diff';

/** JSON may hold DEL, the C1 controls and bidirectional controls as they are, but a terminal would obey them. */
const OBEYED = /[\x7f-\x9f\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;
/** Matches the characters in `OBEYED`, and those that JSON itself may have to escape. */
const ESCAPED = new RegExp(`["\\\\\\0-\\x1f\\ud800-\\udfff${OBEYED.source.slice(1)}`);

/** The output is yielded in parts of about this many characters. */
const PART = 1 << 16;
const SIDES = ['before', 'after'] as const;

const isTrailingSurrogate = (text: string, at: number): boolean =>
  at < text.length && (text.charCodeAt(at) & 0xfc00) === 0xdc00;

export function toJson(value: unknown): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, null, 2).replace(OBEYED, escape)}\n`;
}

const escaped = (text: string): string => (ESCAPED.test(text) ? toJson(text).slice(1, -2) : text);

/** The JSON for a change of any shape, indented for its place in the report. */
const anyChange = (change: Change): string => toJson([[change]]).slice('[\n  ['.length, -'\n  ]\n]\n'.length);

/** The JSON for a place, up to the opening quote of its value if it has one. */
function placeStart(name: string, { path, line, column, value }: Place): string {
  const last = value === undefined ? '' : ',\n        "value": "';
  return `,\n      "${name}": {\n        "path": "${escaped(path)}",\n        "line": ${line},\n        "column": ${column}${last}`;
}

/**
 * Writes the same JSON as `anyChange` in half the time. The changes must come straight from a `Diff`, so that they have
 * no members other than those written here.
 */
function* foundChanges(changes: Iterable<Change>): Generator<string> {
  let text = '';
  let separator = '';
  for (const change of changes) {
    if (change.within) text += separator + anyChange(change);
    else {
      text += `${separator}\n    {\n      "kind": "${change.kind}",\n      "node": "${change.node}"`;
      for (const side of SIDES) {
        const place = side === 'before' ? change.before : change.after;
        if (!place) continue;
        text += placeStart(side, place);
        const { value = '' } = place;
        // A long value is never copied whole.
        for (let from = 0, to; from < value.length; from = to) {
          to = from + PART + Number(isTrailingSurrogate(value, from + PART));
          text += escaped(value.length > PART ? value.slice(from, to) : value);
          if (to >= value.length) break;
          yield text;
          text = '';
        }
        text += place.value === undefined ? '\n      }' : '"\n      }';
      }
      text += '\n    }';
    }
    separator = ',';
    if (text.length < PART) continue;
    yield text;
    text = '';
  }
  if (text) yield text;
}

/** Wraps the JSON of the changes in the rest of the report. The result is what `toJson` would give for the diff. */
function* around(equal: boolean, parts: Iterable<string>): Generator<string> {
  const [head, tail] = toJson({ equal, changes: [] }).split('[]');
  yield `${head}[`;
  let isEmpty = true;
  for (const part of parts) {
    isEmpty = false;
    yield part;
  }
  yield `${isEmpty ? '' : '\n  '}]${tail}`;
}

/** Writes the changes as they are found. */
export const formatJson = (diff: Diff): Iterable<string> => around(diff.equal, foundChanges(diff.eachChange()));

/** Like `formatJson`, but for changes that are already in a list. */
export const jsonParts = ({ equal, changes }: XmlDiff): string[] => [
  ...around(
    equal,
    changes.map((change, at) => (at > 0 ? ',' : '') + anyChange(change)),
  ),
];
