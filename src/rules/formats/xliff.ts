// XLIFF 1.2 and 2. The order of units is that of the source text, and the application decides what blanks among inline
// elements mean. See id.xml, order.xml, xml_space.xml and the schema in https://github.com/oasis-tcs/xliff-xliff-22
import type { DocumentFormat } from './format';

export const xliff: DocumentFormat = {
  root: /^xliff$/,
  namespace: /^(urn:oasis:names:tc:xliff:document:.*)?$/,
  keys: { '/xliff/file': '@id,@original', '//trans-unit | //unit | //group | //segment': '@id' },
  independent: ['/xliff/file | //trans-unit | //unit'],
  derivedFrom: { '//target': 'source' },
  rules: { inline: ['//source[*] | //target[*] | //seg-source[*] | //originalData/data[*]'] },
};
