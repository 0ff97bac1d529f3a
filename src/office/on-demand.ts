// '#office' in the library on Node: the functions of diff.ts, whose code is loaded only once a package is met.
/* eslint-disable @typescript-eslint/no-require-imports */
type Office = typeof import('./diff');

const load = (): Office => require('./diff');

export const diffPackages: Office['diffPackages'] = (...args) => load().diffPackages(...args);
export const checkPackage: Office['checkPackage'] = (...args) => load().checkPackage(...args);
