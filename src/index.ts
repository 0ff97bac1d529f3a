export { canonicalizeXml, hashXml, type CanonicalOptions } from './api/canonical';
export { diffXml, equalXml } from './api/compare';
export { patchXml } from './api/patch';
export { XmlError, type XmlErrorCode } from './base/error';
export type { Change, Place } from './changes/change';
export type { XmlDiff } from './changes/diff';
export type { Options } from './options/options';
export type { XmlInput } from './read/read';
export { formatDiff, type Format, type FormatOptions } from './report/format';
