// Office Open XML (ECMA-376) and OpenDocument. What this preset ignores spans several parts of a package, so it cannot
// be written as rules. It is implemented in `office/documents/`.
import type { DocumentFormat } from './format';

/** Matches nothing. Only a package is recognized as this format, by its parts, and never a single document. */
const NOTHING = /(?!)/;

export const office: DocumentFormat = { root: NOTHING, namespace: NOTHING, keys: {}, independent: [], rules: {} };
