// SOAP 1.1 and 1.2. Header blocks with different names may swap, since a receiver finds them by name. Blocks with the
// same name keep their order, since WCF reads them in order: see DataContractSerializerOperationFormatter.cs in
// https://github.com/microsoft/referencesource. A value is compared as a qualified name if a schema gives it that type:
// soap-1.2.xsd in https://github.com/apache/ws-wss4j, or the WS-Addressing and WS-ReliableMessaging schemas in
// https://github.com/apache/cxf
import type { DocumentFormat } from './format';

const QUALIFIED_NAMES = [
  '/Envelope/Body/Fault/faultcode | /Envelope/Body/Fault/Code//Value',
  '/Envelope/Header/NotUnderstood/@qname | /Envelope/Header/Upgrade/SupportedEnvelope/@qname',
  "//@itemType[contains(., ':')] | //*[contains(@type, ':QName')] | /Envelope/Body/*/result[contains(., ':')]",
  "/Envelope/Header//*[self::PortType or self::ServiceName or self::InterfaceName or self::FaultCode][contains(., ':')]",
  '/Envelope//ProblemHeaderQName | /Envelope/Header/RelatesTo/@RelationshipType',
];

export const soap: DocumentFormat = {
  root: /^Envelope$/,
  namespace: /^http:\/\/(schemas\.xmlsoap\.org\/soap\/envelope\/|www\.w3\.org\/2003\/05\/soap-envelope)$/,
  keys: {
    '/Envelope/Header//*[@Id]': '@Id',
    '/Envelope/Body/*[@id]': '@id',
    '/Envelope/Body/Fault/Reason/Text': '@xml:lang',
  },
  independent: ['/Envelope/Header/*'],
  rules: {
    ignorePrefixes: true,
    dictionaries: ['/Envelope/Header'],
    defines: { '/Envelope/Header/*': 'local-name()' },
    as: Object.fromEntries(QUALIFIED_NAMES.map((path) => [path, 'qname'])),
    arrayTypes: ['//@arrayType'],
  },
};
