// The value types that are simple enough to define in one line.
import { spellDateTime } from '../../util/date-time';
import { spellNumber } from '../../util/decimal';
import { compareCodePoints, squeeze } from '../../util/text';
import type { TypeDefinition } from './type';

const BOOLEANS = new Map(Object.entries({ true: 'true', 1: 'true', false: 'false', 0: 'false' }));

export const number: TypeDefinition = { spell: spellNumber };
export const boolean: TypeDefinition = { spell: (text) => BOOLEANS.get(squeeze(text)) };
export const dateTime: TypeDefinition = { spell: (text) => spellDateTime(squeeze(text)) };
export const tokens: TypeDefinition = { spell: (text) => squeeze(text).split(' ').sort(compareCodePoints).join(' ') };
export const xml: TypeDefinition = { spell: (text, surroundings) => surroundings.normalForm(text) };
/** This handles prose in attributes only. In text, spaces depend on the neighbouring nodes: see `compare/prose.ts`. */
export const prose: TypeDefinition = { spell: squeeze };
