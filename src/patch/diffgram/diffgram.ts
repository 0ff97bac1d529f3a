import type { Options, Settings } from '../../rules/options';
import { settingsOf } from '../../rules/resolve';
import type { XmlError } from '../../util/error';
import { Kind, type Tree } from '../../xml/tree';
import { EXTENSION_URI, XDL_OPTIONS, XDL_URI } from './format';
import type { Guard } from './guard';
import { parseStoredRules, VERSIONS } from './stored-rules';

/** A diffgram that has been read as XML, with its header checked. */
export class Diffgram {
  readonly root: number;
  readonly settings: Settings;
  readonly srcDocHash: string;
  /** The data of our extension, or undefined if another tool wrote the diffgram. */
  readonly extension?: Guard & { readonly target: string; readonly legacy: boolean };

  constructor(
    readonly tree: Tree,
    limits: Options,
  ) {
    const root = (this.root = tree.root());
    const { local, uri, qname } = tree.name(root);
    if (local !== 'xmldiff' || uri !== XDL_URI) {
      const wayOut = 'Give the source first and the patch second. xmldiff A B --format diffgram writes a patch.';
      const cause = `<${qname}> is the root of neither a diffgram nor an RFC 5261 patch`;
      throw tree.error('invalid-patch', root, cause, wayOut);
    }
    const version = this.extended(root, 'version');
    if (version !== undefined && !VERSIONS.includes(version)) {
      const cause = `this diffgram has format version ${version}, and this xmldiff reads up to ${VERSIONS.at(-1)}`;
      throw tree.error('unsupported-version', root, cause, 'Upgrade xmldiff to apply it.');
    }
    const hash = this.required(root, 'srcDocHash').trim();
    if (!/^\d{1,20}$/.test(hash)) throw this.error(root, 'srcDocHash is not a 64-bit number');
    this.srcDocHash = BigInt(hash).toString();

    const words = this.required(root, 'options')
      .split(' ')
      .filter((word) => word !== '' && word !== 'None');
    const unknown = words.find((word) => !XDL_OPTIONS.some(([known]) => known === word));
    if (unknown) throw this.error(root, `${unknown} is not an option of XmlDiff`);
    const rules =
      version === undefined || version === '1' ? {} : parseStoredRules(this.extended(root, 'rules') ?? '', version);
    if (!rules) throw this.error(root, 'its rules are damaged');
    const given = {
      ...limits,
      namespaces: rules.namespaces,
      ...Object.fromEntries(XDL_OPTIONS.map(([word, option]) => [option, words.includes(word)])),
      fragment: this.attribute(root, 'fragments') === 'yes',
      strict: this.extended(root, 'strict') === 'yes',
    };
    this.settings = settingsOf(given, [rules]);
    if (version === undefined) return;
    const [source, numbering, target] = ['source', 'numbering', 'target'].map((name) => {
      const digest = this.extended(root, name);
      if (digest === undefined || !/^[0-9a-f]{64}$/.test(digest))
        throw this.error(root, `the ${name} digest is damaged`);
      return digest;
    });
    this.extension = { source, numbering, target, legacy: this.extended(root, 'reader') === 'legacy' };
  }

  attribute(operation: number, name: string): string | undefined {
    return this.tree.attributeValue(operation, name);
  }

  required(operation: number, name: string): string {
    const value = this.attribute(operation, name);
    if (value === undefined) throw this.error(operation, `the ${name} attribute is missing`);
    return value;
  }

  /** An attribute of our extension. */
  extended(operation: number, local: string): string | undefined {
    return this.tree.namespacedValue(operation, EXTENSION_URI, local);
  }

  /** The operations directly inside the root or another operation. */
  operations(parent: number): number[] {
    const { tree } = this;
    return tree.children(parent).filter((node) => {
      if (tree.isText(node) && !tree.isWhitespace(node))
        throw this.error(parent, 'it holds text, where operations belong');
      if (tree.kind(node) !== Kind.Element) return false;
      if (tree.name(node).uri !== XDL_URI) throw this.error(node, 'this is not an operation of a diffgram');
      return true;
    });
  }

  error(operation: number, cause: string): XmlError {
    const { tree } = this;
    const wayOut = 'The patch is damaged, and nothing was changed. Make it again from the two documents.';
    return tree.error('invalid-patch', operation, `${tree.name(operation).qname}: ${cause}`, wayOut);
  }
}
