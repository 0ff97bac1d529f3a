// Office Open XML (ECMA-376) and OpenDocument. What this preset sets aside spans the parts of a package, so it is no
// list of rules: `office/documents/` sees to it.
import type { DocumentFormat } from './format';

/** No document is recognized as this format. A package is, by its parts. */
const NOTHING = /(?!)/;

export const office: DocumentFormat = { root: NOTHING, namespace: NOTHING, keys: {}, independent: [], rules: {} };
