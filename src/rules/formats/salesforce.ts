// Salesforce's metadata. The lists and their fields come from resources/metadata.wsdl in
// https://github.com/forcedotcom/wsdl. Salesforce's own library sorts manifests and the parts of objects
// (https://github.com/forcedotcom/source-deploy-retrieve). We let permissions and translations be sorted too, as
// https://github.com/scolladon/sf-git-merge-driver does. Siblings with the same name must stay together, and picklists,
// layouts and rule entries keep their order.
import type { DocumentFormat } from './format';

const anyOf = (names: string): string => `*[self::${names.replaceAll(' ', ' or self::')}]`;

/** The kinds of file whose records are looked up by key. */
const ROOTS = `/${anyOf('Profile PermissionSet MutingPermissionSet CustomLabels CustomObject Workflow SharingRules Package Translations CustomObjectTranslation')}`;

/** Maps the fields of a key to the names of the elements that it identifies. */
const LISTS = {
  'actionName,formFactor': 'actionOverrides',
  apexClass: 'classAccesses',
  apexPage: 'pageAccesses',
  application: 'applicationVisibilities',
  externalDataSource: 'externalDataSourceAccesses',
  field: 'fieldPermissions',
  flow: 'flowAccesses',
  layout: 'layouts',
  object: 'objectPermissions',
  recordType: 'recordTypeVisibilities layoutAssignments',
  'startAddress,endAddress': 'loginIpRanges',
  tab: 'tabSettings tabVisibilities',
};

const KEYS = {
  [`${ROOTS}/*[name][not(self::prompts)]`]: 'name',
  [`${ROOTS}/*[fullName]`]: 'fullName',
  ...Object.fromEntries(Object.entries(LISTS).map(([key, lists]) => [`${ROOTS}/${anyOf(lists)}`, key])),
  '/Package/types/members': '.',
};

export const salesforce: DocumentFormat = {
  root: /./,
  namespace: /^http:\/\/soap\.sforce\.com\/2006\/04\/metadata$/,
  keys: {
    '/*//*[fullName]': 'fullName',
    '/Layout/relatedLists': 'relatedList',
    '//layoutItems': 'field',
    '//picklistValues[picklist]': 'picklist',
    '/CustomObjectTranslation/fields/picklistValues': 'masterLabel',
    ...KEYS,
  },
  independent: Object.keys(KEYS),
  rules: {
    dictionaries: [`${ROOTS} | /Package/types`],
    grouped: ['//*'],
    defines: {
      '/*/* | /Package/types/*': 'local-name()',
      ...Object.fromEntries(Object.entries(KEYS).map(([path, key]) => [path, `local-name(),${key}`])),
    },
  },
};
