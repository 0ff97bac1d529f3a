import { DOCUMENT, type Tree } from '../../xml/tree';
import { Selector } from '../../xml/xpath/selector';
import { android } from './android';
import { ant } from './ant';
import { dita } from './dita';
import { docbook } from './docbook';
import { dotnet } from './dotnet';
import type { DocumentFormat } from './format';
import { junit } from './junit';
import { maven } from './maven';
import { msbuild } from './msbuild';
import { office } from './office';
import { plist } from './plist';
import { qt } from './qt';
import { resx } from './resx';
import { salesforce } from './salesforce';
import { sitemap } from './sitemap';
import { soap } from './soap';
import { spring } from './spring';
import { svg } from './svg';
import { WITHOUT_PRESET } from './without-preset';
import { xhtml } from './xhtml';
import { xliff } from './xliff';

/** The order matters: a document is recognized as the first of these formats that fits it. */
export const PRESETS = {
  dotnet,
  maven,
  android,
  resx,
  xliff,
  soap,
  msbuild,
  plist,
  qt,
  salesforce,
  spring,
  ant,
  junit,
  sitemap,
  svg,
  docbook,
  dita,
  xhtml,
  office,
} satisfies Record<string, DocumentFormat>;

export type Preset = keyof typeof PRESETS;

/** The format of a document, by its root element. */
export function formatOf(tree: Tree): DocumentFormat | undefined {
  const { local, uri } = tree.name(tree.root());
  const shows = (evidence: string | RegExp): boolean =>
    typeof evidence === 'string'
      ? new Selector(tree, { fragment: false, namespaces: {} }).nodes(evidence).length > 0
      : tree.names.some(({ qname }) => evidence.test(qname));
  const fits = ({ root, namespace, evidence }: DocumentFormat): boolean =>
    root.test(local) && namespace.test(uri) && (uri !== '' || !evidence || shows(evidence));
  return tree.root() === DOCUMENT ? undefined : [...Object.values(PRESETS), ...WITHOUT_PRESET].find(fits);
}

/** The preset for a document's format. */
export function recognize(tree: Tree): Preset | undefined {
  const format = formatOf(tree);
  return (Object.keys(PRESETS) as Preset[]).find((name) => PRESETS[name] === format);
}
