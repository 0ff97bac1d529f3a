// Maven's POM. Properties are a map in which the last one wins, and exclusions are a set. The order of dependencies
// sets the class path, and of two imported BOMs the first wins. See maven.mdo, reader-stax.vm, MavenModelMerger.java
// and DefaultDependencyManagementImporter.java in https://github.com/apache/maven
import type { DocumentFormat } from './format';

/** Anchors paths at the project or a profile, so that they miss same-named elements in a plugin's configuration. */
const inPom = (...paths: string[]): string[] =>
  paths.map((path) => `/project/${path} | /project/profiles/profile/${path}`);

export const maven: DocumentFormat = {
  root: /^project$/,
  namespace: /^(http:\/\/maven\.apache\.org\/POM\/.*)?$/,
  evidence: '/project/modelVersion',
  keys: {
    '//dependency': "groupId,artifactId,type[.!='jar'],classifier",
    '//plugin | //exclusion | //extension': 'groupId,artifactId',
    '//profile | //execution | //repository | //pluginRepository | //developer | //reportSet': 'id',
    '//modules/module': '.',
  },
  independent: [
    "//dependencies/dependency[not(scope='import')] | //exclusions/exclusion",
    ...inPom('properties/*', 'modules/module', 'build/pluginManagement/plugins/plugin'),
    '/project/developers/developer | /project/contributors/contributor',
  ],
  rules: {
    // The predicate leaves out Ant's build files, which also have the root `project` but whose order counts.
    dictionaries: [
      '/project[not(@default or @basedir or target or property or import)] | /project/parent',
      ...inPom('properties'),
    ],
    defines: { '/project/* | /project/parent/* | //properties/*': 'local-name()' },
    unordered: [
      ...inPom('dependencies/dependency', 'dependencyManagement/dependencies/dependency'),
      ...inPom('dependencies/dependency/exclusions', 'dependencyManagement/dependencies/dependency/exclusions'),
    ],
  },
};
