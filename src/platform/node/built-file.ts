import { basename, join } from 'node:path';

/**
 * The top of the package. This code runs from `src/platform/node` under test, from `dist/platform/node` in the library,
 * and from `dist/cli` in the command's bundle.
 */
const TOP = join(__dirname, basename(__dirname) === 'cli' ? '../..' : '../../..');

/** The path of a file that the build has made. */
export const builtFile = (name: string): string => join(TOP, 'dist', name);
