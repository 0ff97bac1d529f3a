// The grammar of the DOCTYPE and its internal subset. Productions and sections are those of XML 1.0.
import { cached } from '../../util/collections';
import { call, run, type Task } from '../../util/recursion';
import { normalizeLineEnds, shorten } from '../../util/text';
import { hasControls } from '../markup';
import { isNameToken, isNCName, isQName } from '../names';
import type { TreeDoctype } from '../tree';
import { collapseSpaces, PREDEFINED, REFERENCES, type Dtd, type Where } from './dtd';

const SPACE = /[ \t\r\n]+/y;
const WORD = /[\w.:\u0080-\uffff-]+/y;
const LITERAL = /"[^"]*"|'[^']*'/y;
const TOKENIZED_TYPE = /IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?/y;

/** The state that the DOCTYPE's reader shares with the readers of its parameter entities. */
interface Subset {
  readonly dtd: Dtd;
  readonly parameters: Map<string, string | undefined>;
  /**
   * Set after a reference to an unread parameter entity. Later entity and attribute declarations are then skipped,
   * because that entity might have declared the same names first (section 5.1).
   */
  skipping: boolean;
}

/** Reads the DOCTYPE, or the text of a parameter entity. */
class DoctypeReader {
  at = 0;
  readonly declarations: string[] = [];

  constructor(
    private readonly text: string,
    private readonly subset: Subset,
    private readonly offsetOf: (index: number) => number,
    /**
     * True for the document's own text, where line ends are normalized. False for an entity's text, where they are not.
     */
    private readonly typed: boolean,
  ) {}

  private readonly where: Where = () => this.offsetOf(this.at);

  private fail(expected: string): never {
    const found = shorten(/^[^\r\n]*/.exec(this.text.slice(this.at, this.at + 30))![0], 20);
    return this.subset.dtd.fail(this.where, `in the DOCTYPE, expected ${expected}${found && ` but found ${found}`}`);
  }

  private take(token: string | RegExp): string | undefined {
    let found: string | undefined;
    if (typeof token === 'string') found = this.text.startsWith(token, this.at) ? token : undefined;
    else {
      token.lastIndex = this.at;
      found = token.exec(this.text)?.[0];
    }
    this.at += found?.length ?? 0;
    return found;
  }

  private need(token: string | RegExp, description = String(token)): string {
    return this.take(token) ?? this.fail(description);
  }

  private space(): void {
    this.need(SPACE, 'a space');
  }

  private name(isValid: (word: string) => boolean): string {
    const word = this.need(WORD, 'a name');
    if (isValid(word)) return word;
    this.at -= word.length;
    return this.fail('a valid name');
  }

  private literal(): string {
    const text = this.need(LITERAL, 'a value in quotes').slice(1, -1);
    return this.typed ? normalizeLineEnds(text) : text;
  }

  private close(): void {
    this.take(SPACE);
    this.need('>');
  }

  /** Reads the whole `<!DOCTYPE …>` (production 28, doctypedecl). */
  *doctype(): Task<TreeDoctype> {
    const { dtd } = this.subset;
    this.need('<!DOCTYPE');
    this.space();
    const name = this.name(isQName);
    const identifiers = this.take(SPACE) && /[SP]/.test(this.text[this.at]) ? this.externalId() : {};
    dtd.incomplete = identifiers.systemId !== undefined;
    this.take(SPACE);
    let subset = '';
    if (this.take('[')) {
      const start = this.at;
      yield* call(this.declarationList());
      subset = normalizeLineEnds(this.text.slice(start, this.at));
      this.need(']', 'a declaration');
    }
    this.close();
    return { name, ...identifiers, subset, declarations: this.declarations, effects: dtd.effects() };
  }

  /**
   * Reads `SYSTEM "uri"` or `PUBLIC "id" "uri"` (production 75, ExternalID). With `publicAlone`, it also accepts
   * `PUBLIC "id"` (production 83, PublicID).
   */
  private externalId(publicAlone = false): { publicId?: string; systemId?: string } {
    const isPublic = this.need(/SYSTEM|PUBLIC/y, 'SYSTEM or PUBLIC') === 'PUBLIC';
    this.space();
    const first = this.literal();
    if (!isPublic) return { systemId: first };
    if (/[^-'()+,./:=?;!*#@$_% \r\na-zA-Z0-9]/.test(first))
      this.fail('a public identifier of ASCII letters, digits and punctuation');
    if (publicAlone && this.take(/[ \t\r\n]*(?=>)/y) !== undefined) return { publicId: first };
    this.space();
    return { publicId: first, systemId: this.literal() };
  }

  /** Reads the declarations between the DOCTYPE's `[` and `]`, or in a parameter entity (production 28b, intSubset). */
  private *declarationList(): Task {
    for (this.take(SPACE); this.at < this.text.length && this.text[this.at] !== ']'; this.take(SPACE)) {
      const start = this.at;
      const opener = this.need(/%|<\?|<!(?:--|ELEMENT|ATTLIST|ENTITY|NOTATION)/y, 'a declaration');
      const isDeclaration = /[A-Z]/.test(opener);
      if (isDeclaration) this.space();
      if (opener === '%') yield* call(this.parameterReference());
      else if (opener === '<?') this.instruction();
      else if (opener === '<!--')
        this.need(this.need(/[^]*?--/y, 'the end of the comment') && '>', '> after -- in a comment');
      else if (opener === '<!ELEMENT') this.element();
      else if (opener === '<!ATTLIST') this.attributeList();
      else if (opener === '<!ENTITY') this.entity();
      else this.notation();
      if (isDeclaration) this.close();
      const markup = normalizeLineEnds(this.text.slice(start, this.at));
      this.declarations.push(isDeclaration ? withoutLayout(markup) : markup);
    }
  }

  /**
   * Reads a reference such as `%name;` after its `%`, and then that entity's declarations (production 69, PEReference).
   */
  private *parameterReference(): Task {
    const { subset } = this;
    const { dtd } = subset;
    const name = this.name(isNCName);
    this.need(';');
    dtd.incomplete = true;
    const text = subset.parameters.get(name);
    if (text === undefined) {
      if (dtd.standalone && !subset.parameters.has(name)) dtd.fail(this.where, `the entity %${name}; is not declared`);
      subset.skipping ||= !dtd.standalone;
      return;
    }
    // Even an empty entity takes time to read, so each reference counts 32 extra bytes against the limit on expansion.
    dtd.spend(text.length + 32, this.where);
    const outermost = this.typed ? (): number => this.offsetOf(this.at) : this.offsetOf;
    const reader = new DoctypeReader(text, subset, outermost, false);
    yield* call(dtd.inside(`%${name};`, this.where, reader.declarationList()));
    if (reader.at < text.length) reader.fail('a declaration');
  }

  /** Reads a processing instruction after its `<?` (production 16, PI). */
  private instruction(): void {
    this.name((word) => isNCName(word) && word.toLowerCase() !== 'xml');
    this.need(/\?>|[ \t\r\n][^]*?\?>/y, '?>');
  }

  /** Reads the name and the content model in `<!ELEMENT a (b, c)>` (production 45, elementdecl). */
  private element(): void {
    this.name(isQName);
    this.space();
    if (this.take(/EMPTY|ANY/y)) return;
    if (this.take(/\([ \t\r\n]*#PCDATA/y)) {
      let names = 0;
      for (; this.take(/[ \t\r\n]*\|[ \t\r\n]*/y); names++) this.name(isQName);
      this.take(SPACE);
      this.need(names > 0 ? ')*' : /\)\*?/y, names > 0 ? ')*' : ')');
      return;
    }
    this.need('(');
    // `groups` has an entry for each open parenthesis: the `,` or `|` that is used inside it, or '' until one is seen.
    for (const groups = ['']; groups.length > 0;) {
      this.take(SPACE);
      if (this.take('(')) {
        groups.push('');
        continue;
      }
      this.name(isQName);
      this.take(/[?*+]/y);
      while (groups.length > 0 && this.take(/[ \t\r\n]*\)[?*+]?/y)) groups.pop();
      if (groups.length === 0) return;
      this.take(SPACE);
      groups.push(this.need(groups.pop() || /[|,]/y, 'the same separator throughout a group, or )'));
    }
  }

  /** Reads the inside of `<!ATTLIST …>`, and records each attribute's type and default (production 52, AttlistDecl). */
  private attributeList(): void {
    const { dtd, skipping } = this.subset;
    const element = this.name(isQName);
    while (this.take(SPACE) && this.text[this.at] !== '>') {
      const name = this.name(isQName);
      this.space();
      const tokenized = !this.take('CDATA');
      if (tokenized && !this.take(TOKENIZED_TYPE)) {
        const isValid = this.take(/NOTATION[ \t\r\n]+/y) ? isNCName : isNameToken;
        this.need(/\([ \t\r\n]*/y, 'an attribute type');
        do this.name(isValid);
        while (this.take(/[ \t\r\n]*\|[ \t\r\n]*/y));
        this.need(/[ \t\r\n]*\)/y, ')');
      }
      this.space();
      let fallback: string | undefined;
      if (!this.take(/#REQUIRED|#IMPLIED/y)) {
        this.take(/#FIXED[ \t\r\n]+/y);
        fallback = run(dtd.attributeMarkup(this.literal(), this.where));
        if (tokenized) fallback = collapseSpaces(fallback);
      }
      const definitions = cached(dtd.attributes, element, () => new Map());
      if (!skipping && !definitions.has(name)) definitions.set(name, { tokenized, fallback });
    }
  }

  /**
   * Reads the inside of `<!ENTITY …>` (production 70, EntityDecl). If a name is declared twice, the first declaration
   * wins (section 4.2).
   */
  private entity(): void {
    const { dtd, parameters, skipping } = this.subset;
    const isParameter = this.take(/%[ \t\r\n]+/y) !== undefined;
    const name = this.name(isNCName);
    this.space();
    let text: string | undefined;
    let unparsed = false;
    if (/["']/.test(this.text[this.at] ?? '')) {
      const value = this.literal();
      // In the internal subset, a declaration may not contain a reference to a parameter entity (section 2.8).
      if (value.includes('%')) dtd.fail(this.where, "% in an entity's value", 'Write it as &#37;.');
      text = value.replace(REFERENCES, (...match: string[]) => {
        const character = dtd.character(match, this.where);
        // A reference to a control character is left as it is, since even XML 1.1 allows such a character only in that
        // form.
        return character === undefined || hasControls(character) ? match[0] : character;
      });
    } else {
      this.externalId();
      unparsed = !isParameter && this.take(/[ \t\r\n]+NDATA[ \t\r\n]+/y) !== undefined;
      if (unparsed) this.name(isNCName);
    }
    if (skipping) return;
    if (isParameter && !parameters.has(name)) parameters.set(name, text);
    if (!isParameter && !dtd.entities.has(name) && !PREDEFINED.includes(name))
      dtd.entities.set(name, { text, unparsed });
  }

  /** Reads the name and the identifiers in `<!NOTATION …>` (production 82, NotationDecl). */
  private notation(): void {
    this.name(isNCName);
    this.space();
    this.externalId(true);
  }
}

/** Normalizes a declaration: collapses whitespace, drops it where it is optional, and prefers double quotes. */
function withoutLayout(declaration: string): string {
  return declaration.replace(/"[^"]*"|'[^']*'|[^"']+/g, (part) => {
    if (/^["']/.test(part)) return part.slice(1, -1).includes('"') ? part : `"${part.slice(1, -1)}"`;
    return part.replace(/[ \t\n]+/g, ' ').replace(/ (?=[|,)>])|(?<=[|,(]) /g, '');
  });
}

/**
 * Reads a DOCTYPE, and adds its declarations to `dtd`. `offsetOf` maps an index in `text` to an offset in the source.
 */
export function readDoctype(text: string, dtd: Dtd, offsetOf: (index: number) => number): TreeDoctype {
  return run(new DoctypeReader(text, { dtd, parameters: new Map(), skipping: false }, offsetOf, true).doctype());
}
