import { normalize } from '../../compare/normalize';
import { dataOf, type NormalData } from '../../compare/transfer';
import type { Settings } from '../../rules/options';
import type { Job } from '../../util/job';
import { readXml } from '../../xml/read/read';

/** From a file's bytes to its normal tree. */
export const LOAD: Job<{ bytes: Uint8Array; name: string; settings: Settings }, NormalData> = {
  name: 'load',
  run: ({ bytes, name, settings }) => dataOf(normalize(readXml(bytes, name, settings), settings)),
};
