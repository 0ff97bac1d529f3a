// The option `schema`, and the places that the documents of a schema come from.
import { localFile, pipedFile } from '#platform';
import { contentOf } from '../../xml/read/content';
import type { XmlInput } from '../../xml/read/input';

/**
 * A schema's text, or a map of several documents' texts, keyed by the locations with which they refer to each other.
 */
export type SchemaInput = XmlInput | Readonly<Record<string, XmlInput>>;

/**
 * A placeholder in a `SchemaInput` map that means: read this location from disk. XML cannot contain U+0000, so no real
 * document equals it.
 */
const ON_DISK = '\0file';

/** Returns the `SchemaInput` for a file. Only flags, config files and matchers may name files. */
export const schemaFile = (path: string): SchemaInput => ({ [path]: pipedFile(path) ?? ON_DISK });

export const looksLikeXml = (text: string): boolean => /^\s*</.test(text);

/** Where a schema may be named by its file, any string that is not XML is such a name. */
export const isFileName = (schema: unknown): schema is string => typeof schema === 'string' && !looksLikeXml(schema);

/** Whether a location is a URL or an absolute path. Neither is followed from inside a schema. */
export const isAbsolute = (location: string): boolean => /^([a-z][a-z\d+.-]*:|[/\\])/i.test(location);

/** Normalizes a path: `a/./b/../c.xsd` becomes `a/c.xsd`. */
function tidy(location: string): string {
  const steps: string[] = [];
  for (const step of location.split(/[/\\]/)) {
    if (step === '..' && steps.length > 0 && !['..', ''].includes(steps.at(-1)!)) steps.pop();
    else if (step !== '.') steps.push(step);
  }
  return steps.join('/');
}

/** The location that a `schemaLocation` in the document at `base` stands for. */
export function resolveLocation(reference: string, base: string): string {
  if (isAbsolute(reference)) return reference;
  const unescaped = reference.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    new TextDecoder().decode(Uint8Array.from(escapes.split('%').slice(1), (hex) => parseInt(hex, 16))),
  );
  return tidy(base.slice(0, base.lastIndexOf('/') + 1) + unescaped.replace(/^[/\\]+/, ''));
}

const isMap = (input: SchemaInput): input is Readonly<Record<string, XmlInput>> =>
  Object.prototype.toString.call(input) === '[object Object]' && !('nodeType' in (input as object));

export type Content = string | Uint8Array;

/** Provides the schema documents that the user gave, and any further files that those on disk refer to. */
export class Sources {
  /**
   * The content at each given location, in the order given. It is undefined for a file that is to be read from disk.
   */
  readonly given = new Map<string, Content | undefined>();
  readonly hasFiles: boolean;

  constructor(inputs: readonly SchemaInput[]) {
    let unnamed = 0;
    for (const input of inputs) {
      const entries = isMap(input) ? input : { [unnamed++ > 0 ? `schema ${unnamed}` : 'schema']: input };
      for (const [location, text] of Object.entries(entries)) {
        const content = text === ON_DISK ? undefined : contentOf(text, `the schema ${location}`);
        // Bytes are copied, because the schema is cached and the caller might change them later.
        this.given.set(tidy(location), typeof content === 'object' ? new Uint8Array(content) : content);
      }
    }
    this.hasFiles = [...this.given.values()].includes(undefined);
  }

  /**
   * Returns the content at a location, or undefined if it is unavailable. The disk is read only if the location was
   * given as a file, or if `referrer` is itself a file.
   */
  read(location: string, referrer = location): Content | undefined {
    const isText = (each: string): boolean => this.given.get(each) !== undefined;
    if (isText(location)) return this.given.get(location);
    return this.given.has(location) || !isText(referrer) ? localFile(location) : undefined;
  }
}
