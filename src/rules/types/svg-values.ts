// SVG's lengths, lists of numbers and transforms. Each is spelled as the type `numbers` spells it, but only if it is
// written as browsers read it. So `10.0px` equals `10px`, while `10 px`, which a browser ignores, compares as text.
// The grammars are in https://www.w3.org/TR/SVG2/types.html and https://www.w3.org/TR/css-transforms-1/#svg-syntax
import { squeeze } from '../../util/text';
import { numbers } from './numbers';
import type { TypeDefinition } from './type';

/**
 * SVG 1.1 allows `10.`, but SVG 2 and Chromium need a digit after the point. Chromium also refuses an exponent that is
 * too big for a float, even in `0e99`.
 */
export const SVG_NUMBER = /[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE](?:-\d{1,9}|\+?0*[0-2]?\d)(?!\d))?(?![eE][+-]?\d)/.source;

/** Matches a number, or the mark of a mask or a generated id (`⟦…⟧`, `⟦7⟧`), which may have replaced a number. */
const NUMBER = new RegExp(`${SVG_NUMBER}|⟦(?:…|\\d+)⟧`, 'g');

// A grammar is tested on a value's outline, in which each number is `#` and each run of blanks is one space.
const LENGTH = '#(?:[a-z]+|%)?';
const SEPARATOR = '(?: ?, ?| )';
const KEYWORD = '[a-z][a-z-]*';
const FUNCTION = `var\\( ?--[a-z-]+ ?\\)|calc\\( ?${LENGTH}(?:(?: [+-] | ?[*/] ?)${LENGTH})* ?\\)`;
const ARGUMENTS = `\\( ?#(?:${SEPARATOR}?#){0,5} ?\\)`;

/**
 * Defines a list type from the patterns for an item and for a separator. A lone keyword such as `none` is valid too.
 */
function listOf(item: string, between: string): TypeDefinition {
  const [whole, next] = [new RegExp(`^(?:${KEYWORD})?$`, 'i'), new RegExp(`(?:^|(?<=.)${between})(?:${item})`, 'giy')];
  function isValid(text: string): boolean {
    const outline = squeeze(text).replace(NUMBER, '#');
    // The items are taken off one by one, as a single pattern for a long list would overflow the stack.
    return !text.includes('#') && (whole.test(outline) || outline.replace(next, '') === '');
  }
  return {
    spell(text, surroundings) {
      if (isValid(text)) return numbers.spell(text, surroundings);
      // The valid `10px` has the canonical form `10 px`. Invalid text that is already written like that gets a question
      // mark appended, so that it does not equal the valid value.
      const plain = surroundings.settings.ignoreWhitespace ? squeeze(text) : text;
      const bare = plain.replace(/(?<!\?)\?+$/, '');
      return numbers.spell(bare, surroundings) === bare ? `${plain}?` : undefined;
    },
    parts: numbers.parts,
  };
}

export const svgLengths = listOf(`${LENGTH}|${FUNCTION}`, SEPARATOR);
/** A sign or a second point starts a new number, so `1-2.5.5` is the three numbers 1, -2.5 and .5. */
export const svgNumbers = listOf('#', `${SEPARATOR}?`);
export const svgTransform = listOf(`[a-z]+ ?${ARGUMENTS}`, `${SEPARATOR}?`);
