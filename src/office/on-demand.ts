// On Node, the library's import '#office' leads here. These functions load diff.ts only when they are first called.
/* eslint-disable @typescript-eslint/no-require-imports */
type Office = typeof import('./diff');

const load = (): Office => require('./diff');

export const diffPackages: Office['diffPackages'] = (...args) => load().diffPackages(...args);
export const checkPackage: Office['checkPackage'] = (...args) => load().checkPackage(...args);
