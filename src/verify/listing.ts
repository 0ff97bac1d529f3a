import * as fs from 'node:fs';
import { join } from 'node:path';
import { globTest } from '../files/config';
import { ioError, isDirectory, isPackageFile, withSlashes } from '../files/read';
import { hashString } from '../kernel/hash';
import { compareCodePoints } from '../util/text';
import { isZip } from '../xml/read/signature';
import { holdsXml } from './sniff';

export const XML_EXTENSIONS = (
  'xml xsd xsl xslt svg wsdl xhtml rss atom xlf xliff tmx resx resw csproj vbproj fsproj vcxproj props targets nuspec ' +
  'xaml axaml wxs plist pom gpx kml gml dita ditamap rdf opf ncx bpmn graphml xmi storyboard xib'
).split(' ');

export const IS_XML = new RegExp(
  `(?:\\.(?:${XML_EXTENSIONS.join('|')})|(?:^|/)(?:app|web|packages|nuget)\\.config)(?:\\.gz)?$`,
  'i',
);

/** Matches the names of zip packages, but not lock files such as `~$report.docx`, which Office keeps while editing. */
const IS_PACKAGE = /(?:^|\/)(?!~\$)[^/]*\.(?:(?:doc|dot|xls|xlt|ppt|pot|pps|vsd)[xm]|o[dt][tspg]|epub|nupkg|kmz)$/i;

/** A file in either of the two folders. Its path is relative to that folder and has forward slashes. */
export interface Entry {
  readonly path: string;
  readonly inExpected: boolean;
  readonly inActual: boolean;
}

export interface Selection {
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  /** Whether the office preset holds for a file. */
  takesPackage(path: string): boolean;
}

/**
 * Lists the files under a folder. Links are followed, except in a cycle. A broken link is listed, and fails when read.
 */
function filesUnder(top: string): Set<string> {
  const found = new Set<string>();
  const walk = (prefix: string, above: readonly string[]): void => {
    const folder = join(top, prefix);
    let real: string;
    let entries: fs.Dirent[];
    try {
      real = fs.realpathSync.native(folder);
      entries = above.includes(real) ? [] : fs.readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      throw ioError(error, 'read the directory', folder);
    }
    for (const entry of entries) {
      const isFolder = entry.isDirectory() || (entry.isSymbolicLink() && isDirectory(join(folder, entry.name)));
      if (isFolder && entry.name !== '.git') walk(`${prefix}${entry.name}/`, [...above, real]);
      else if (!isFolder && (entry.isFile() || entry.isSymbolicLink())) found.add(prefix + entry.name);
    }
  };
  walk('', []);
  return found;
}

/** Whether a file is compared or skipped. 'skipped package' is for a package that the office preset does not cover. */
type Choice = 'taken' | 'skipped' | 'skipped package';

/**
 * Returns a function that decides whether to compare a file. An include glob that ends in `*` only says where to look:
 * a file there is taken if its name or its content shows it to be XML. Packages are recognized in the same two ways,
 * but taken only under the office preset. `holds` says whether a test passes for the file in either folder.
 */
function selector(
  selection: Selection,
  holds: (path: string, test: (file: string) => boolean) => boolean,
): (path: string) => Choice {
  const [include, exclude] = [selection.include.map(withSlashes), selection.exclude.map(withSlashes)];
  const open = globTest(include.filter((glob) => glob.endsWith('*')));
  const named = globTest(include.filter((glob) => !glob.endsWith('*')));
  const excluded = globTest(
    exclude.flatMap((glob) => (glob.includes('/') ? [glob, `${glob.replace(/\/$/, '')}/**`] : [glob, `**/${glob}/**`])),
  );
  return (path) => {
    if (excluded(path)) return 'skipped';
    if (named(path)) return 'taken';
    if (include.length > 0 && !open(path)) return 'skipped';
    if (IS_XML.test(path) || (include.length > 0 && holds(path, holdsXml))) return 'taken';
    if (!selection.takesPackage(path)) return IS_PACKAGE.test(path) ? 'skipped package' : 'skipped';
    return IS_PACKAGE.test(path) || holds(path, (file) => isPackageFile(file, isZip)) ? 'taken' : 'skipped';
  };
}

/**
 * Returns the files to compare, in order, the paths that were skipped, and which of those are packages. Without
 * `expected`, every file is new.
 */
export function listFiles(
  expected: string | undefined,
  actual: string,
  selection: Selection,
): { entries: Entry[]; skipped: string[]; packages: string[] } {
  const [first, second] = [expected === undefined ? new Set<string>() : filesUnder(expected), filesUnder(actual)];
  const all = [...new Set([...first, ...second])].sort(compareCodePoints);
  const choose = selector(selection, (path, test) =>
    [expected, actual].some((top) => top !== undefined && test(join(top, path))),
  );
  const [paths, skipped, packages]: string[][] = [[], [], []];
  for (const path of all) {
    const choice = choose(path);
    (choice === 'taken' ? paths : skipped).push(path);
    if (choice === 'skipped package') packages.push(path);
  }
  const entries = paths.map((path) => ({ path, inExpected: first.has(path), inActual: second.has(path) }));
  return { entries, skipped, packages };
}

/**
 * The entries in shard `index` of `count`, counted from 1. Fixtures are dealt out in turn, since every machine has the
 * same ones. Other files are assigned by a hash of their path, so that a file that only some machines have does not
 * shift the rest.
 */
export function shardOf(entries: readonly Entry[], index: number, count: number): Entry[] {
  let dealt = 0;
  return entries.filter(
    ({ path, inExpected }) => (inExpected ? dealt++ : hashString(path) >>> 0) % count === index - 1,
  );
}
