/* eslint-disable @typescript-eslint/no-empty-object-type, @typescript-eslint/no-explicit-any -- the runner's interfaces are extended as they are declared */
// The declarations keep this import, without which the types below would not reach Vitest's globals.
import 'vitest';
import { expect } from 'vitest';
import { xmlMatchers } from './matchers.js';
import type { XmlFileMatchers, XmlMatchers } from './testing/types.js';

export { setXmlDefaults, xml, xmlSerializer } from './matchers.js';

declare module 'vitest' {
  interface Assertion<T = any> extends XmlFileMatchers<T> {}
  interface AsymmetricMatchersContaining extends XmlMatchers<any> {}
}

expect.extend(xmlMatchers);
