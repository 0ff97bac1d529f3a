// The error messages for the faults that the parser finds.
import { textOf } from '#platform';
import { isCharacter, isNameByte } from '../../kernel/characters';
import { Fault } from '../../kernel/faults';
import { codePointName } from '../../util/text';
import type { Source } from '../source';

/** The two parts of an error message: what is wrong, and how to fix it. */
export type Refusal = [cause: string, wayOut?: string];

const FRAGMENT_HINT =
  'Pass --fragment (the fragment option) to compare files with several top-level elements or top-level text.';

export const UNDECLARED_HINT =
  'If the file is part of a larger one, pass --allow-undeclared (the allowUndeclared option).';

export const BARE_AMPERSAND: Refusal = ['a bare &', 'Write it as &amp;.'];

export function malformed(source: Source, at: number, cause: string, wayOut?: string): never {
  if (at < source.bytes.length) throw source.error('malformed', at, cause, wayOut);
  throw source.error('malformed', at, `the document ends too early: ${cause}`, 'It looks truncated. Get a whole copy.');
}

/** Why a character reference is not well formed, if it is not. XML 1.1 allows every control character but U+0000. */
export function characterRefusal(code: number, reference: string, isXml11: boolean): Refusal | undefined {
  const isControl = code > 0 && code < 0x20;
  if (isCharacter(code) || (isControl && isXml11)) return undefined;
  const wayOut = isControl ? 'Remove it, or declare <?xml version="1.1"?>.' : 'Remove it.';
  return [`${reference} is not a character that XML ${isXml11 ? '1.1' : '1.0'} allows`, wayOut];
}

function forbiddenCharacter(bytes: Uint8Array, at: number, isXml11: boolean): Refusal {
  const code = bytes[at] === 0xef ? 0xff40 + bytes[at + 2] : bytes[at];
  const asReference = isXml11 && code > 0 && code < 0x20;
  return [
    `the character ${codePointName(code)} is not allowed in XML ${isXml11 ? '1.1' : '1.0'}`,
    asReference ? `In text or an attribute value, write it as &#${code};.` : 'Remove it.',
  ];
}

/** A fault and its offset. `name` is the name involved, and `since` is where an unclosed construct was opened. */
export interface Finding {
  readonly fault: Fault;
  readonly at: number;
  readonly name?: string;
  readonly since: number;
}

export function refuse(source: Source, { fault, at, name, since }: Finding, isXml11: boolean, maxDepth: number): never {
  const { bytes } = source;
  const fail = (cause: string, wayOut?: string): never => malformed(source, at, cause, wayOut);
  const opened = (what: string): string => `${what} from line ${source.position(since).line}`;
  switch (fault) {
    case Fault.NoRoot:
      return fail('there is no root element');
    case Fault.SecondRoot:
      return fail(`a second root element <${name}>`, FRAGMENT_HINT);
    case Fault.TooDeep: {
      const cause = `elements are nested deeper than the limit of ${maxDepth}`;
      throw source.error('limit', at, cause, 'Raise it with --max-depth (the maxDepth option).');
    }
    case Fault.TextOutsideRoot:
      return fail('text outside the root element', FRAGMENT_HINT);
    case Fault.CDataOutsideRoot:
      return fail('CDATA outside the root element', FRAGMENT_HINT);
    case Fault.ElementNotClosed:
      return fail(`${opened(`<${name}>`)} is not closed`);
    case Fault.WrongEndTag: {
      let end = at + 2;
      while (end < bytes.length && isNameByte(bytes[end])) end++;
      if (end === bytes.length) return malformed(source, end, 'an end tag is not closed');
      const tag = `</${textOf(bytes, at + 2, end)}>`;
      return fail(name === undefined ? `${tag} closes nothing` : `${tag} does not close ${opened(`<${name}>`)}`);
    }
    case Fault.EndTagNotClosed:
      return fail('expected > to close the end tag');
    case Fault.ElementNamedXmlns:
      return fail('an element cannot have the prefix xmlns');
    case Fault.NoAttribute:
      return fail('expected > or a space and an attribute');
    case Fault.AttributeTwice:
      return fail(`the attribute ${name} stands twice`, 'Remove one.');
    case Fault.AttributeUnderTwoPrefixes:
      return fail(`${name} repeats an attribute under another prefix`, 'Remove one.');
    case Fault.NoValue:
      return fail(`the attribute ${name} has no value`, `Write ${name}="…".`);
    case Fault.NoQuotes:
      return fail(`the value of ${name} is not in quotes`);
    case Fault.ValueNotClosed:
      return fail('an attribute value is not closed');
    case Fault.LessThanInValue:
      return fail('< in an attribute value', 'Write it as &lt;, or add the missing quote.');
    case Fault.BareAmpersand:
      return fail(...BARE_AMPERSAND);
    case Fault.ForbiddenCharacter:
      return fail(...forbiddenCharacter(bytes, at, isXml11));
    case Fault.CDataEndInText:
      return fail(']]> in text', 'Write it as ]]&gt;.');
    case Fault.HyphensInComment:
      return fail('-- inside a comment', 'Put a space between the hyphens.');
    case Fault.CommentNotClosed:
      return fail(`${opened('a comment')} is not closed`);
    case Fault.CDataNotClosed:
      return fail(`${opened('a CDATA section')} is not closed`);
    case Fault.InstructionNotClosed:
      return fail(`${opened('a processing instruction')} is not closed`);
  }
}
