import { join } from 'node:path';

/**
 * The path of a file that the build has made. This code runs from the source, from the library and from the command's
 * bundle, and each of them is two folders below the top of the package.
 */
export const builtFile = (name: string): string => join(__dirname, '../../dist', name);
