// Ant's build files. The top-level tasks run in order before any target, so targets can move, unless they extend
// another target or register an id. See manual/using.html and ProjectHelper2.java in https://github.com/apache/ant
import type { DocumentFormat } from './format';

const FREE_TARGETS = '/project/target[not(@extensionOf or .//@id)]';

export const ant: DocumentFormat = {
  root: /^project$/,
  namespace: /^(antlib:org\.apache\.tools\.ant)?$/,
  evidence: '/project[@default or @basedir or target or macrodef or taskdef]',
  keys: { '/project/target | /project/extension-point | //macrodef': '@name' },
  independent: [
    `${FREE_TARGETS} | /project/macrodef | //include | //exclude`,
    "/project/property[@name and not(@*[contains(., '${')])]",
  ],
  rules: { dictionaries: ['/project[not(modelVersion)]'], defines: { '/project/*': '', [FREE_TARGETS]: '@name' } },
};
