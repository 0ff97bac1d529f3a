// xml`<a k="${'"'}">${'<'}</a>`  →  <a k="&quot;">&lt;</a>    a value is escaped for the place where it stands
import { classOf } from '../../util/class-of';
import { refusal } from '../../util/error';
import { escapeAttribute, escapeText } from '../markup';
import { isNameToken } from '../names';
import type { XmlTemplate } from './input';

/** A template value that matches values instead of being one: a RegExp, a predicate or an asymmetric matcher. */
export type Hole = object;

type Piece = { readonly markup: string } | { readonly value: string | Hole };

type Fill = string | number | bigint | boolean | ((value: string) => unknown) | object;

export interface Template extends XmlTemplate {
  readonly pieces: readonly Piece[];
}

export const isTemplate = (value: unknown): value is Template => classOf(value) === 'XmlTemplate';

/** Bun's built-in matchers have no `asymmetricMatch` method, so they are recognized by their class name. */
export const isHole = (value: unknown): value is Hole =>
  typeof value === 'function' ||
  typeof Object(value).asymmetricMatch === 'function' ||
  /^(RegExp$|Expect[A-Z])/.test(classOf(value));

/** Maps the opening delimiter of each construct to its closing one. `<` is last, as other openers start with it. */
const CLOSERS = { '<![CDATA[': ']]>', '<!--': '-->', '<?': '?>', '"': '"', "'": "'", '<': '>' };
type Opener = keyof typeof CLOSERS;

/** Scans some more markup, and updates `open`, the stack of constructs that are not closed yet. */
function follow(open: Opener[], markup: string): void {
  for (let at = 0; at < markup.length;) {
    const inside = open.at(-1);
    const next = inside === undefined ? /<!\[CDATA\[|<!--|<\?|</g : inside === '<' ? /<!--|<\?|["'<>]/g : undefined;
    if (next) next.lastIndex = at;
    const found = next ? next.exec(markup)?.[0] : CLOSERS[inside!];
    const start = found === undefined ? -1 : markup.indexOf(found, at);
    if (start < 0) return;
    if (inside && found === CLOSERS[inside]) open.pop();
    else open.push(found as Opener);
    at = start + found!.length;
  }
}

function refuse(cause: string, before: string): never {
  throw refusal(
    'invalid-input',
    `in the xml template, the hole after ${before.slice(-30).trim() || 'its start'} ${cause}`,
  );
}

/** Escapes a value for the construct that it is `inside`. `before` is the end of the markup so far. */
function escaped(value: string, inside: Opener | undefined, before: string): string {
  if (value.includes('\0')) refuse('holds U+0000, which XML cannot. Leave it out.', before);
  if (inside === undefined) return escapeText(value);
  if (inside === '"' || inside === "'") return escapeAttribute(value, inside);
  if (inside === '<![CDATA[') {
    const fits = !/]]>|]$|\r/.test(before.slice(-2) + value);
    return fits ? value : `]]>${escapeText(value)}<![CDATA[`;
  }
  if (inside === '<') {
    if (/=\s*$/.test(before)) return `"${escapeAttribute(value)}"`;
    if (value === '' || isNameToken(value)) return value;
    refuse('is in a tag, and is no name. Write markup as another xml template.', before);
  }
  const closes = inside === '<!--' ? /--|-$/ : /\?>|\?$/;
  if (value !== '' && closes.test(before.replace(/<(!--|\?)$/, '').slice(-1) + value))
    refuse('could end its comment or instruction, where nothing can be escaped. Leave it out.', before);
  return value;
}

function takesHole(inside: Opener | undefined, before: string): boolean {
  if (inside === undefined || inside === '<![CDATA[') return true;
  const name = /([^\s=]+)\s*=\s*(?:"[^"]*|'[^']*)?$/.exec(before)?.[1];
  return inside !== '<!--' && inside !== '<?' && name !== undefined && !/^xmlns(:|$)/.test(name);
}

/** Enough of the markup before a hole to find the name of its attribute. */
const LOOK_BACK = 1000;

/** The markup of a template, with the text that `labelOf` gives in place of each hole. */
export function markupOf({ pieces }: Template, labelOf: (hole: Hole) => string): string {
  const open: Opener[] = [];
  let before = '';
  const parts = pieces.map((piece) => {
    const inside = open.at(-1);
    let markup: string;
    if ('markup' in piece) follow(open, (markup = piece.markup));
    else if (typeof piece.value === 'string') markup = escaped(piece.value, inside, before);
    else if (takesHole(inside, before)) markup = escaped(labelOf(piece.value), inside, before);
    else refuse('is a pattern, predicate or matcher. Those stand only in text and attribute values.', before);
    before = (before + markup).slice(-LOOK_BACK);
    return markup;
  });
  return parts.join('');
}

function piecesOf(fill: unknown, before: string): readonly Piece[] {
  if (isTemplate(fill)) return fill.pieces;
  if (Array.isArray(fill)) return fill.flatMap((each) => piecesOf(each, before));
  if (isHole(fill)) return [{ value: fill }];
  if (['string', 'number', 'bigint', 'boolean'].includes(typeof fill)) return [{ value: String(fill) }];
  const found = typeof fill === 'object' && fill !== null ? `an object (${classOf(fill)})` : String(fill);
  const choices =
    'a string, a number, a RegExp, a predicate, an asymmetric matcher, an xml template or an array of these';
  refuse(`is ${found}. Give ${choices}.`, before);
}

function refuseHoles(): never {
  const cause = 'an xml template with a pattern, predicate or matcher in it is no document';
  throw refusal('invalid-input', `${cause}. Use it as the expected side of a comparison, or fill it with values.`);
}

/**
 * A template tag. A string or number is escaped, so that it stays text. Another `xml` template, or an array of them, is
 * markup. In an expected document, a RegExp, a predicate or an asymmetric matcher stands for any value that it accepts.
 */
export function xml(strings: TemplateStringsArray, ...fills: readonly Fill[]): XmlTemplate {
  if (!Array.isArray(strings)) throw refusal('invalid-input', 'xml is a template tag. Write xml`<a/>`, not xml(…).');
  const pieces = strings.flatMap((cooked: string | undefined, at): Piece[] => {
    // If the text has an invalid JavaScript escape, such as the \u of C:\users, only the raw string is available.
    const markup = cooked ?? strings.raw[at];
    return [{ markup }, ...(at < fills.length ? piecesOf(fills[at], markup) : [])];
  });
  const template: Template = {
    [Symbol.toStringTag]: 'XmlTemplate',
    pieces,
    toString: () => markupOf(template, refuseHoles),
  };
  return template;
}
