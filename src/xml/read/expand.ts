// Applies the DTD to the text, so that the parser needs to know nothing of it. This pass follows markup only as far as
// it must; whatever else is wrong, the parser reports.
import { concat, textOf, utf8Of } from '#platform';
import { isNameByte, isSpace } from '../../kernel/characters';
import { viewOf } from '../../kernel/machine';
import { ByteWriter, hasAt } from '../../util/bytes';
import { IntList } from '../../util/collections';
import { call, run, type Task } from '../../util/recursion';
import { normalizeLineEnds } from '../../util/text';
import type { SourceData } from '../source';
import { collapseSpaces, PREDEFINED, REFERENCES, type Dtd, type Where } from './dtd';
import { BARE_AMPERSAND } from './faults';
import { skipOpaque } from './prolog';

/** The entities that have been expanded so far, by name. */
type Known = Map<string, Uint8Array>;

/** Copies the document or an entity's text, with replacements. */
class Expander {
  readonly out = new ByteWriter();
  readonly expansions = new IntList();
  private copied = 0;
  private at = 0;

  /** `entity` is given when `bytes` is an entity's text. It has the reference, and its place for error messages. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly dtd: Dtd,
    private readonly known: Known,
    private readonly entity?: { reference: string; where: Where },
  ) {}

  private get where(): Where {
    return this.entity?.where ?? ((): number => this.at);
  }

  private replace(start: number, end: number, replacement: Uint8Array | string): void {
    const { out, expansions } = this;
    out.copy(viewOf(this.bytes), this.copied, start);
    expansions.push(out.end);
    if (typeof replacement === 'string') out.text(replacement);
    else out.copy(viewOf(replacement), 0, replacement.length);
    for (const offset of [out.end, start, end]) expansions.push(offset);
    this.copied = end;
  }

  private skip(at: number, test: (byte: number) => boolean): number {
    while (at < this.bytes.length && test(this.bytes[at])) at++;
    return at;
  }

  /**
   * Copies the content from `start` on, with the DTD applied. Returns whether all its markup is closed and balanced,
   * which XML 1.0 (section 4.3.2) requires of an entity's text.
   */
  *content(start: number, expandsAtTop: boolean): Task<boolean> {
    const { bytes, entity } = this;
    let depth = 0;
    for (this.at = start; this.at >= 0 && this.at < bytes.length && depth >= 0;) {
      const { at } = this;
      const byte = bytes[at];
      if (byte === 0x26 && (depth > 0 || expandsAtTop)) yield* call(this.reference());
      else if (byte !== 0x3c) {
        if (entity && byte === 0x5d && hasAt(bytes, at, ']]>')) return false;
        // In an entity's text, `]`, `>` and CR are written as character references. Otherwise the first two could form
        // `]]>` with the text around the entity, and the parser would turn CR into LF.
        if (entity && (byte === 0x0d || byte === 0x5d || byte === 0x3e)) this.replace(at, at + 1, `&#${byte};`);
        this.at++;
      } else if (bytes[at + 1] === 0x2f) {
        this.at = bytes.indexOf(0x3e, at) + 1 || -1;
        depth--;
      } else if ((this.at = skipOpaque(bytes, at)) === at) {
        const end = yield* call(this.startTag());
        if (end > 0 && bytes[end - 2] !== 0x2f) depth++;
        this.at = end;
      } else if (entity && this.at > 0 && hasAt(bytes, at, '<![CDATA[')) {
        // A carriage return in an entity's text must not be normalized to a line feed, so write it as a reference.
        const section = textOf(bytes, at, this.at);
        if (section.includes('\r')) this.replace(at, this.at, section.replaceAll('\r', ']]>&#13;<![CDATA['));
      }
    }
    this.out.copy(viewOf(bytes), this.copied, bytes.length);
    return depth === 0 && this.at >= 0;
  }

  private *reference(): Task {
    const { bytes, dtd, known, at, where } = this;
    const nameEnd = this.skip(bytes[at + 1] === 0x23 ? at + 2 : at + 1, isNameByte);
    if (bytes[nameEnd] !== 0x3b) dtd.fail(where, ...BARE_AMPERSAND);
    const name = textOf(bytes, at + 1, nameEnd);
    const text = dtd.entity(name)?.text;
    let end = nameEnd + 1;
    if (text !== undefined) {
      const reference = `&${name};`;
      if (!known.has(name)) {
        const inner = new Expander(utf8Of(text), dtd, known, { reference, where });
        const balanced = yield* call(dtd.inside(reference, where, inner.content(0, true)));
        if (!balanced) dtd.fail(where, `the text of the entity ${reference} is not well formed by itself`);
        known.set(name, inner.out.written());
      }
      let expansion: Uint8Array = known.get(name)!;
      dtd.spend(expansion.length, where);
      const previous = at > this.copied ? bytes[at - 1] : this.out.bytes[this.out.end - 1];
      // If the expansion is empty, the characters on either side of it must not join to form ]]> or CRLF.
      const joins =
        previous === 0x5d ? bytes[end] === 0x5d || bytes[end] === 0x3e : previous === 0x0d && bytes[end] === 0x0a;
      if (expansion.length === 0 && joins) expansion = utf8Of(`&#${bytes[end++]};`);
      else if (previous === 0x0d && expansion[0] === 0x0a) expansion = concat([utf8Of('&#10;'), expansion.subarray(1)]);
      this.replace(at, end, expansion);
    }
    this.at = end;
  }

  /** Applies the DTD to the attributes of a start tag. Returns the offset past the tag, or -1 if it is not a tag. */
  private *startTag(): Task<number> {
    const { bytes, dtd } = this;
    const skipName = (from: number): number => this.skip(from, isNameByte);
    let end = skipName(this.at + 1);
    const definitions = dtd.attributes.size > 0 ? dtd.attributes.get(textOf(bytes, this.at + 1, end)) : undefined;
    const given = new Set<string>();
    for (let start: number; bytes[(start = this.skip(end, isSpace))] !== 0x3e && bytes[start] !== 0x2f;) {
      const nameEnd = skipName(start);
      const quote = this.skip(nameEnd, (byte) => isSpace(byte) || byte === 0x3d);
      if (bytes[quote] !== 0x22 && bytes[quote] !== 0x27) return -1;
      end = bytes.indexOf(bytes[quote], quote + 1) + 1;
      if (end === 0) return -1;
      const name = definitions ? textOf(bytes, start, nameEnd) : '';
      given.add(name);
      const tokenized = definitions?.get(name)?.tokenized ?? false;
      const refers = this.skip(quote + 1, (byte) => byte !== 0x26 && byte !== bytes[quote]) < end - 1;
      if (tokenized || refers || this.entity) yield* call(this.value((this.at = quote + 1), end - 1, tokenized));
    }
    for (const [name, { fallback }] of definitions ?? []) {
      // A long list of definitions takes time even if it adds nothing, so it also counts against the limit.
      dtd.spend(
        fallback === undefined || given.has(name) ? Number(definitions!.size > 200) : name.length + fallback.length,
        this.where,
      );
      if (fallback !== undefined && !given.has(name)) this.replace(end, end, ` ${name}="${fallback}"`);
    }
    return bytes.indexOf(0x3e, end) + 1 || -1;
  }

  private *value(start: number, end: number, tokenized: boolean): Task {
    const { dtd } = this;
    const text = textOf(this.bytes, start, end);
    const refers = [...text.matchAll(REFERENCES)].some(([, , , name]) => name && !PREDEFINED.includes(name));
    const plain = (this.entity ? text : normalizeLineEnds(text)).replace(/[\t\n\r]/g, ' ');
    if (!refers && !(tokenized && collapseSpaces(plain) !== plain) && !(this.entity && text.includes('\r'))) return;
    const markup = yield* call(dtd.attributeMarkup(plain, this.where));
    this.replace(start, end, tokenized ? collapseSpaces(markup) : markup);
  }
}

/**
 * Applies the DTD to the text from `start` on: expands entities, adds default attributes and normalizes values. Returns
 * the whole new text and the list of replacements, or undefined if nothing changes.
 */
export function expand(bytes: Uint8Array, start: number, dtd: Dtd, fragment: boolean): SourceData['expanded'] {
  const expander = new Expander(bytes, dtd, new Map());
  run(expander.content(start, fragment));
  const { out, expansions } = expander;
  return expansions.length === 0 ? undefined : { bytes: out.written(), expansions: expansions.view() };
}
