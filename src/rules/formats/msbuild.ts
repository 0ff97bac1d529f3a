// MSBuild's projects, .props and .targets. These files are programs: a property or item sees only those before it, the
// last definition wins, and names are case-insensitive. F# compiles its files in order. See build-process-overview.md
// in https://github.com/MicrosoftDocs/visualstudio-docs, and ProjectParser.cs and Evaluator.cs in
// https://github.com/dotnet/msbuild
import type { DocumentFormat } from './format';

/** An XPath condition: the Include has no wildcard, list or variable, and the item refers to no other item. */
const namesOneItem = (include: string): string =>
  `${include} and not(${[...'*?;$'].map((char) => `contains(${include}, '${char}')`).join(' or ')} or ${['@(', '%('].map((start) => `contains(., '${start}') or .//@*[contains(., '${start}')]`).join(' or ')})`;

const NAMES_ONE_ITEM = namesOneItem('@Include');
/** Shared projects start each path with this reserved property, which is always one folder. */
const THIS_FOLDER = "'$(MSBuildThisFileDirectory)'";
const NAMES_OWN_FILE = `starts-with(@Include, ${THIS_FOLDER}) and ${namesOneItem(`substring-after(@Include, ${THIS_FOLDER})`)}`;

/** The kinds of item that no tool reads in order. Compile and Reference are not among them. */
const IS_SET = ['PackageReference', 'PackageVersion', 'None', 'Content', 'EmbeddedResource', 'Folder']
  .map((name) => `self::${name}`)
  .join(' or ');

export const msbuild: DocumentFormat = {
  root: /^Project$/,
  namespace: /^(http:\/\/schemas\.microsoft\.com\/developer\/msbuild\/2003)?$/,
  evidence: '/Project[@Sdk or PropertyGroup or ItemGroup or Import or Target]',
  keys: {
    '//ItemGroup/*': '@Include,@Update,@Remove',
    '/Project/Target': '@Name',
    '/Project/UsingTask': '@TaskName',
    '//Import': '@Project',
  },
  independent: [
    `/Project/ItemGroup/*[${NAMES_ONE_ITEM} or ${NAMES_OWN_FILE}][not(self::Compile and contains(@Include, '.fs'))]`,
    "/Project/PropertyGroup/*[not(contains(., '$(') or @Condition)]",
  ],
  rules: {
    dictionaries: ['/Project/PropertyGroup', `/Project/ItemGroup[not(*[not((${IS_SET}) and ${NAMES_ONE_ITEM})])]`],
    defines: { '/Project/PropertyGroup/*': 'local-name()', '/Project/ItemGroup/*': '@Include' },
    uses: { '/Project/PropertyGroup/*//text() | /Project/PropertyGroup/*//@*': '\\$\\(\\s*([\\w-]+)' },
    caselessNames: true,
  },
};
