// Recognizes files that are not XML at all, such as JSON or HTML. Saying so helps more than the first syntax error.
import { textOf } from '#platform';
import { XmlError } from '../../util/error';
import { isBlank, printable } from '../../util/text';
import type { Source } from '../source';

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export function refuseArchive(bytes: Uint8Array, name: string): void {
  const refuse = (cause: string): never => {
    throw new XmlError('malformed', `${printable(name)}: ${cause}`, { line: 1, column: 1 });
  };
  if (isGzip(bytes)) refuse('this is gzip data, not XML\nDecompress it first.');
  if (textOf(bytes, 0, 2) === 'PK' && bytes[2] < 8 && bytes[3] === bytes[2] + 1) {
    refuse(
      'this is a zip archive, not XML\nUnpack it and compare the XML files inside; .docx, .xlsx and .jar files are zip archives too.',
    );
  }
}

/** After parsing has failed, returns a clearer error if the input is not XML at all, or else undefined. */
export function explainNotXml(source: Source, failure: XmlError): XmlError | undefined {
  const head = textOf(source.written, 0, 1024);
  const explain = (cause: string, wayOut: string): XmlError => source.error('malformed', 0, cause, wayOut);
  if (isBlank(head) && source.written.length <= 1024)
    return explain('the document is empty', 'Check the step that should have written it.');
  if (/^\s*(\{\s*["}]|\[\s*[-\d"{[\]tfn])/.test(head))
    return explain('this is JSON, not XML', 'If it came from a server, ask for application/xml.');
  if (/^(?:diff --|--- )/.test(head))
    return explain(
      'this is a report or a line diff, not XML',
      'To make a patch that xmldiff can apply, pass --format diffgram.',
    );
  const isHtml = /^\s*(<!doctype html\s*>|<!doctype html public "[^"]*\/\/DTD HTML|<html)/i.test(head);
  if (isHtml && !head.includes('/1999/xhtml') && !/: the entity &\S+; is not declared/.test(failure.message)) {
    const cause = `this is an HTML page, not XML (it stops being well formed on line ${failure.line})`;
    const convert = 'To compare HTML, convert it first, for example with xmllint --html --xmlout.';
    const isMeant = /\.x?html?$/i.test(source.name);
    return explain(cause, isMeant ? convert : `If you asked a server for XML, this may be its error page. ${convert}`);
  }
  if (source.data.storage.encoding === 'string' && /^[^<>\n]+\.\w{2,8}$/.test(head)) {
    return explain('this looks like a file name, not XML', "Pass the file's content, for example readFileSync(path).");
  }
  return undefined;
}
