// The type `numbers` writes each number in a value in canonical form, and puts one space between all tokens:
//
//   translate(1.50,-2)  →  translate ( 1.5 -2 )
import { NUMBER_PATTERN, spellNumber } from '../../util/decimal';
import { REFERENCE_MARK } from '../../xml/markup';
import type { TypeDefinition } from './type';

/**
 * Matches a number, a colour or reference such as `#00e000`, a word, the label of a generated id, or any other single
 * character except whitespace and commas.
 */
const TOKEN = new RegExp(`${NUMBER_PATTERN}|#[\\p{L}\\d_-]+|[\\p{L}\\p{M}_]+|⟦\\d+⟧|[^ \\t\\r\\n,]`, 'gu');

export const numbers: TypeDefinition = {
  spell(text) {
    if (text.includes(REFERENCE_MARK)) return undefined;
    return (text.match(TOKEN) ?? []).map((token) => spellNumber(token) ?? token).join(' ');
  },
  parts: (spelling) => spelling.split(' '),
};
