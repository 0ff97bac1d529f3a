import { XmlError } from '../base/error';
import { didYouMean } from '../base/suggest';
import { printable } from '../base/text';
import { c14n } from '../normal/c14n';
import { normalDigest, normalForm } from '../normal/normal-form';
import { normalize } from '../normal/normalize';
import { resolveOptions, SWITCHES, type Options, type Settings } from '../options/options';
import { readXml, type XmlInput } from '../read/read';
import type { Tree } from '../tree/tree';

const METHODS = ['normal', 'c14n', 'exc-c14n'] as const;
type Method = (typeof METHODS)[number];

export interface CanonicalOptions extends Options {
  /** `normal` (the default) is the normal form under the options; the others are W3C's canonical forms. */
  method?: Method;
}

export function checkMethod(method: Method, settings: Settings): Method {
  if (!METHODS.includes(method)) {
    const hint = didYouMean(String(method), METHODS) || ` The methods are ${METHODS.join(', ')}.`;
    throw new XmlError('invalid-option', `unknown method ${printable(String(method))}.${hint}`);
  }
  const harmless = ['ignoreComments', 'ignoreXmlDecl', 'ignoreDtd'];
  const foreign = method !== 'normal' && SWITCHES.find((name) => settings[name] && !harmless.includes(name));
  if (!foreign) return method;
  throw new XmlError(
    'invalid-option',
    `W3C's canonical forms have no ${foreign}. Leave it out, or use the normal form.`,
  );
}

export function canonicalBytes(tree: Tree, method: Method, settings: Settings): Buffer {
  if (method === 'normal') return normalForm(normalize(tree, settings));
  return c14n(tree, { exclusive: method === 'exc-c14n', comments: !settings.ignoreComments });
}

/** A form of the document that is the same text for all documents equal to it. */
export function canonicalizeXml(input: XmlInput, options?: CanonicalOptions): string {
  const settings = resolveOptions(options, ['method']);
  const method = checkMethod(options?.method ?? 'normal', settings);
  return canonicalBytes(readXml(input, 'the document', settings), method, settings).toString();
}

/** SHA-256 of the normal form, in hexadecimal. */
export function hashXml(input: XmlInput, options?: Options): string {
  const settings = resolveOptions(options);
  return normalDigest(normalize(readXml(input, 'the document', settings), settings));
}
