import { classOf } from '../../util/class-of';
import { refusal } from '../../util/error';
import { isDomNode, serializeDom } from './dom-input';
import type { NamedInput, XmlInput } from './input';
import { isTemplate } from './template';

/** Describes an input that is not a document, such as a Promise or a URL, and says how to get the document from it. */
function mistakeOf(input: unknown): [what: string, wayOut: string] {
  const has = (...methods: string[]): boolean => methods.every((name) => typeof Object(input)[name] === 'function');
  if (has('then')) return ['a Promise', 'Await it, or in a test use await expect(promise).resolves.'];
  if (classOf(input) === 'URL' || typeof Object(input).href === 'string')
    return ['a URL', 'Nothing is fetched or opened. Pass the content, for example readFileSync(url).'];
  if (has('text', 'slice')) return ['a Blob or File', 'Pass await blob.arrayBuffer().'];
  if (has('text', 'json')) {
    const what = 'status' in Object(input) ? 'Response' : 'Request';
    return [`a ${what}`, `Pass its body: await ${what.toLowerCase()}.text().`];
  }
  if (has('getReader')) return ['a stream', 'Read it first: await new Response(stream).arrayBuffer().'];
  if (has('pipe')) return ['a stream', "Read it first: await buffer(stream), from 'node:stream/consumers'."];
  const what = input === null || input === undefined ? String(input) : `of type ${typeof input}`;
  return [what, 'Pass XML text, a Uint8Array or a DOM node.'];
}

/** The text or bytes of any input. `name` is what messages call it. */
export function contentOf(input: XmlInput, name: string): string | Uint8Array {
  if (typeof input === 'string' || ArrayBuffer.isView(input)) return input;
  if (isDomNode(input)) return serializeDom(input);
  if (isTemplate(input)) return input.toString();
  if (classOf(input).endsWith('ArrayBuffer')) return new Uint8Array(input as ArrayBuffer);
  const [what, wayOut] = mistakeOf(input);
  throw refusal('invalid-input', `${name} is ${what}. ${wayOut}`);
}

export const named = (name: string, input: XmlInput): NamedInput => ({ name, content: contentOf(input, name) });
