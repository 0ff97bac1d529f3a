// What .NET's serializers write. A dictionary is filled key by key, and a z:Ref must come after its z:Id: see
// CollectionDataContract.cs, XmlObjectSerializerReadContext.cs and Attributes.cs in
// https://github.com/microsoft/referencesource/tree/main/System.Runtime.Serialization/System/Runtime/Serialization
import type { DocumentFormat } from './format';

const DATA_CONTRACT_ENTRY = "starts-with(local-name(), 'KeyValueOf')";
const ENTRIES = `//*[self::Entry or ${DATA_CONTRACT_ENTRY}]`;

/** Returns an XPath for the elements whose children are all entries, each with a key and at most a value. */
const dictionary = (entry: string, key: string): string =>
  `//*[*[${entry}] and not(*[not(${entry} and ${key})] or */*[not(self::${key} or self::value or self::Value)] or .//@Ref)]`;

export const dotnet: DocumentFormat = {
  root: /./,
  namespace: /^http:\/\/schemas\.(datacontract\.org\/2004\/07|microsoft\.com\/2003\/10\/Serialization)\//,
  keys: { '//item': 'key', [ENTRIES]: 'Key', '//add[@key]': '@key' },
  independent: [`//*[${DATA_CONTRACT_ENTRY}][not(.//@Id or .//@Ref)]`],
  rules: {
    ignorePrefixes: true,
    dictionaries: [
      dictionary('self::item', 'key'),
      dictionary('self::Entry', 'Key'),
      dictionary(DATA_CONTRACT_ENTRY, 'Key'),
    ],
    defines: { '//item': 'key', [ENTRIES]: 'Key' },
    as: { "//@FactoryType | //*[contains(@type, ':QName')]": 'qname' },
  },
};
