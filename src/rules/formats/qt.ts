// Qt Linguist's .ts files. Contexts and messages go into a sorted map. If two messages have the same source, the first
// may be used for both. A location such as line="+3" is relative to the previous one. See ts.cpp, ts.xsd,
// translator.cpp and qm.cpp in https://github.com/qt/qttools/tree/dev/src/linguist/shared
import type { DocumentFormat } from './format';

/** A file without relative locations. */
const ABSOLUTE =
  "/TS[not(context/message/location[starts-with(@line, '+') or starts-with(@line, '-') or not(@filename)])]";

export const qt: DocumentFormat = {
  root: /^TS$/,
  namespace: /^$/,
  keys: { '/TS/context': 'name', '/TS/context/message': 'source,comment', '/TS/context/message[@id]': '@id' },
  independent: [`${ABSOLUTE}/context | ${ABSOLUTE}/context/message`],
  derivedFrom: { '/TS/context/message/translation': 'source' },
  rules: {
    dictionaries: [`${ABSOLUTE} | ${ABSOLUTE}/context[*[1][self::name]]`],
    defines: {
      '/TS/* | /TS/context/*': 'local-name()',
      '/TS/context': 'local-name(),name',
      '/TS/context/message': 'local-name(),source',
    },
    aliases: { '/TS/context/message[@id]': "'id',@id" },
  },
};
