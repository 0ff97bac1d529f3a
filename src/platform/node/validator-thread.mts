// The thread that validator.ts starts. It runs libxml2 and answers the requests to validate.
import type { XmlLibError, XsdValidator } from 'libxml2-wasm';
import type { Complaint, Verdict } from '../types.js';
import { serve } from './thread.js';
import type { Request } from './validator.js';

const loading = import('libxml2-wasm');
const schemas = new Map<number, XsdValidator | Complaint[]>();

/** The errors that libxml2 reported, without its warnings (level 1). */
const complaintsOf = ({ details }: XmlLibError): Complaint[] =>
  details.filter(({ level }) => level > 1).map(({ file, line, message }) => ({ file, line, message: message.trim() }));

async function answer({ id, files, document }: Request): Promise<Verdict> {
  const libxml2 = await loading;
  const { ParseOption, XmlDocument } = libxml2;
  const option = ParseOption.XML_PARSE_NO_XXE | ParseOption.XML_PARSE_HUGE | ParseOption.XML_PARSE_BIG_LINES;
  if (files) {
    // This build of libxml2 has no file system and no network. It can open only what is listed here.
    const texts = Object.fromEntries(files.map(([name, text]) => [name, Buffer.from(text)]));
    libxml2.xmlRegisterInputProvider(new libxml2.XmlBufferInputProvider(texts));
    try {
      schemas.set(id, libxml2.XsdValidator.fromDoc(XmlDocument.fromString(files[0][1], { url: files[0][0], option })));
    } catch (error) {
      const complaints = error instanceof libxml2.XmlLibError ? complaintsOf(error) : [];
      schemas.set(id, [...complaints, { line: 1, message: String(error) }]);
    }
    libxml2.xmlCleanupInputProvider();
  }
  const schema = schemas.get(id)!;
  if (Array.isArray(schema)) return { ofSchema: schema };
  if (!document) return {};
  // The document is already known to be well formed, so libxml2's own checks while parsing are relaxed. A bad xml:id is
  // for the schema to report, and an unusual namespace URI is no error.
  const lenient = option | ParseOption.XML_PARSE_SKIP_IDS | ParseOption.XML_PARSE_NOERROR;
  const parsed = XmlDocument.fromBuffer(document, { option: lenient });
  try {
    schema.validate(parsed);
    return {};
  } catch (error) {
    if (error instanceof libxml2.XmlValidateError && complaintsOf(error).length > 0)
      return { ofDocument: complaintsOf(error) };
    throw error;
  } finally {
    parsed.dispose();
  }
}

// If libxml2 fails to load, the first answer reports it. This only prevents an unhandled rejection.
loading.catch(() => {});
serve((request: Request) => answer(request).catch((error: Error) => ({ failure: error.message.split('\n')[0] })));
