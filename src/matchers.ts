// The entry xmldiff/matchers. Importing it changes nothing.
import { toMatchXmlFile } from './testing/file-matcher';
import { documentMatchers } from './testing/matchers';

export { setXmlDefaults } from './testing/defaults';
export { xmlSerializer } from './testing/serializer';
export { xml } from './xml/read/template';

/** For `expect.extend`, in any runner that has it. */
export const xmlMatchers = { ...documentMatchers, toMatchXmlFile };
