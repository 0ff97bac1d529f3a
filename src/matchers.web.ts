// The entry xmldiff/matchers in a browser. A test does not mind the size of the extras, so they come along.
import './pair/extras.web';
import { documentMatchers } from './testing/matchers';
import { refusal } from './util/error';

export { setXmlDefaults } from './testing/defaults';
export { xmlSerializer } from './testing/serializer';
export { xml } from './xml/read/template';

function toMatchXmlFile(): never {
  const wayOut = "Import the file's text, in Vite as './order.xml?raw', and use toEqualXml.";
  throw refusal('io', `toMatchXmlFile needs a file system, and a browser has none. ${wayOut}`);
}

export const xmlMatchers = { ...documentMatchers, toMatchXmlFile };
