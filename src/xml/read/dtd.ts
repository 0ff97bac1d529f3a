import { extra } from '#platform';
import { call, type Task } from '../../util/recursion';
import { XML_11 } from '../markup';
import { NCNAME_PATTERN } from '../names';
import type { Source } from '../source';
import { characterRefusal, UNDECLARED_HINT, type Refusal } from './faults';
import { htmlEntity } from './html-entities';

export interface Entity {
  /** Undefined for an external entity, which is never read. */
  readonly text?: string;
  readonly unparsed?: boolean;
}

export interface AttributeDefinition {
  /** Whether its type is other than CDATA, so that spaces in its value collapse (XML 1.0, section 3.3.3). */
  readonly tokenized: boolean;
  /** The default value, as markup that fits between either kind of quotes. */
  readonly fallback?: string;
}

export const PREDEFINED: readonly string[] = ['lt', 'gt', 'amp', 'apos', 'quot'];
/** Every ampersand, with the reference that it starts if it starts one. */
export const REFERENCES = new RegExp(`&(?:#x([0-9a-fA-F]+);|#([0-9]+);|(${NCNAME_PATTERN});)?`, 'gu');

/** What a document may use without declaring it. */
export interface Leeway {
  readonly htmlEntities?: boolean;
  readonly allowUndeclared?: boolean;
  /** Narrows `allowUndeclared` to these prefixes and entities, written as `p:` and `&e;`. */
  readonly onlyUndeclared?: ReadonlySet<string>;
}

/** Computes the offset for an error message. It is a function so that the work is done only if there is an error. */
export type Where = () => number;

/** What the internal subset declares, and the rules and budget for using it. */
export class Dtd {
  readonly entities = new Map<string, Entity>();
  readonly attributes = new Map<string, Map<string, AttributeDefinition>>();
  /**
   * Whether the DTD has an external subset or a parameter entity reference, which may declare more than we have read.
   */
  incomplete = false;
  /** The prefixes and entities that `allowUndeclared` has let pass. */
  readonly undeclared = new Set<string>();
  private spent = 0;
  private readonly active = new Set<string>();
  private readonly attributeTexts = new Map<string, string>();

  readonly standalone: boolean;
  readonly isXml11: boolean;

  /** `declaration` is the XML declaration, or ''. */
  constructor(
    private readonly source: Source,
    declaration: string,
    private readonly maxExpansion: number,
    private readonly leeway: Leeway,
  ) {
    this.standalone = /standalone\s*=\s*.yes/.test(declaration);
    this.isXml11 = XML_11.test(declaration);
  }

  /** Looks up an entity in the internal subset, and then, under `htmlEntities`, among HTML's named entities. */
  entity(name: string): Entity | undefined {
    const declared = this.entities.get(name);
    const text = !declared && this.leeway.htmlEntities && !PREDEFINED.includes(name) ? htmlEntity(name) : undefined;
    return text === undefined ? declared : { text };
  }

  /**
   * Whether a prefix (`p:`) or an entity (`&e;`) may be used without a declaration. If so, it is added to `undeclared`.
   */
  letsPass(name: string): boolean {
    const { allowUndeclared, onlyUndeclared } = this.leeway;
    if (!allowUndeclared || onlyUndeclared?.has(name) === false) return false;
    this.undeclared.add(name);
    return true;
  }

  fail(where: Where, cause: string, wayOut?: string): never {
    throw this.source.error('malformed', where(), cause, wayOut);
  }

  /** Counts bytes that an expansion is about to produce, and throws once the total exceeds `maxExpansion`. */
  spend(bytes: number, where: Where): void {
    this.spent += bytes;
    if (this.spent <= this.maxExpansion) return;
    const cause = `entities and default attributes expand past the limit of ${this.maxExpansion} bytes`;
    const wayOut = 'If you trust the file, raise it with --max-expansion (the maxExpansion option).';
    throw this.source.error('limit', where(), cause, wayOut);
  }

  /** Runs `task` to expand an entity, and fails if that entity is already being expanded (XML 1.0, section 4.1). */
  *inside<T>(reference: string, where: Where, task: Task<T>): Task<T> {
    if (this.active.has(reference)) this.fail(where, `the entity ${reference} refers to itself`);
    this.active.add(reference);
    const result = yield* call(task);
    this.active.delete(reference);
    return result;
  }

  /**
   * Returns why a reference to this entity is not well formed, or undefined if it is. By sections 4.1 and 3.1 of XML
   * 1.0, the entity must be declared, must not be an unparsed one, and in an attribute must not be external.
   */
  refusal(name: string, inAttribute: boolean): Refusal | undefined {
    const entity = this.entity(name);
    if (!entity) {
      if ((this.incomplete && !this.standalone) || this.letsPass(`&${name};`)) return undefined;
      const inHtml = extra('entities') && htmlEntity(name)?.replace(/[^\0-~]/gu, (char) => `&#${char.codePointAt(0)};`);
      const wayOut = inHtml
        ? `It belongs to HTML. Write ${inHtml} instead, or pass --html-entities (the htmlEntities option).`
        : 'Declare it in the DOCTYPE, or write the character itself.';
      return [`the entity &${name}; is not declared`, `${wayOut} ${UNDECLARED_HINT}`];
    }
    if (entity.unparsed) return [`&${name}; refers to an unparsed entity`];
    return inAttribute && entity.text === undefined
      ? [`an attribute cannot refer to the external entity &${name};`]
      : undefined;
  }

  /** The character that a match of REFERENCES stands for; undefined for an entity. */
  character([reference, hexadecimal, decimal, name]: readonly string[], where: Where): string | undefined {
    if (name) return undefined;
    if (reference === '&') this.fail(where, 'a bare &', 'Write it as &amp;.');
    const code = hexadecimal ? parseInt(hexadecimal, 16) : Number(decimal);
    const refusal = characterRefusal(code, reference, this.isXml11);
    if (refusal) this.fail(where, ...refusal);
    return String.fromCodePoint(code);
  }

  /**
   * An attribute value with its entities expanded (XML 1.0, section 3.3.3), as markup that fits between either kind of
   * quotes.
   */
  *attributeMarkup(text: string, where: Where): Task<string> {
    if (text.includes('<')) this.fail(where, '< in an attribute value', 'Write it as &lt;.');
    const plain = (part: string): string =>
      part
        .replace(/[\t\n\r]/g, ' ')
        .replaceAll('"', '&quot;')
        .replaceAll("'", '&apos;');
    let markup = '';
    let from = 0;
    for (const match of text.matchAll(REFERENCES)) {
      const isEntity = this.character(match, where) === undefined && !PREDEFINED.includes(match[3]);
      markup +=
        plain(text.slice(from, match.index)) + (isEntity ? yield* call(this.inAttribute(match[3], where)) : match[0]);
      from = match.index + match[0].length;
    }
    return markup + plain(text.slice(from));
  }

  *inAttribute(name: string, where: Where): Task<string> {
    const refusal = this.refusal(name, true);
    if (refusal) this.fail(where, ...refusal);
    const text = this.entity(name)?.text;
    if (text === undefined) return `&${name};`;
    const markup =
      this.attributeTexts.get(name) ??
      (yield* call(this.inside(`&${name};`, where, this.attributeMarkup(text, where))));
    this.attributeTexts.set(name, markup);
    this.spend(markup.length, where);
    return markup;
  }

  /** What the DTD can change in a document: each internal entity's text, and each attribute's type and default. */
  effects(): Map<string, string> {
    const effects = new Map<string, string>();
    for (const [name, { text }] of this.entities) if (text !== undefined) effects.set(`&${name}`, text);
    for (const [element, definitions] of this.attributes) {
      for (const [name, definition] of definitions) {
        if (definition.tokenized || definition.fallback !== undefined)
          effects.set(`${element} ${name}`, JSON.stringify(definition));
      }
    }
    return effects;
  }
}

/** Normalizes the markup of a tokenized attribute value: trims the spaces at its ends, and collapses those inside. */
export const collapseSpaces = (markup: string): string =>
  markup
    .replace(/&#(?:0*32|x0*20);/g, ' ')
    .replace(/ +/g, ' ')
    .replace(/^ | $/g, '');
