import { normalize } from '../../src/compare/normalize';
import { dataOf, type NormalData } from '../../src/compare/transfer';
import type { Settings } from '../../src/rules/options';
import type { Job } from '../../src/util/job';
import { readXml } from '../../src/xml/read/read';

/** From a file's bytes to its normal tree. */
export const LOAD: Job<{ bytes: Uint8Array; name: string; settings: Settings }, NormalData> = {
  name: 'load',
  run: ({ bytes, name, settings }) => dataOf(normalize(readXml(bytes, name, settings), settings)),
};
