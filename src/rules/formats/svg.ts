// SVG. Elements are painted in document order, so all order counts, and a blank between the spans of a text is a space.
// The grammar of path data is in https://www.w3.org/TR/SVG11/paths.html#PathDataBNF
import { anywhere, type DocumentFormat } from './format';
import { setsProperty } from './inline-style';

const LENGTHS = `x y x1 y1 x2 y2 cx cy r rx ry fx fy dx dy width height refX refY markerWidth markerHeight offset
  startOffset textLength pathLength font-size opacity fill-opacity stop-opacity stroke-opacity stroke-width
  stroke-dasharray stroke-dashoffset stroke-miterlimit`;

const KEEPS_BLANKS = `${setsProperty('white-space', 'normal', 'nowrap')} or @white-space`;
/**
 * A style sheet that mentions `white-space`. We do not read its selectors, so we assume that it applies to any text.
 */
const SHEET_KEEPS_BLANKS = "/*[.//style[contains(translate(., 'WHITESPAC', 'whitespac'), 'white-space')]]";

export const svg: DocumentFormat = {
  root: /^svg$/,
  namespace: /^(http:\/\/www\.w3\.org\/2000\/svg)?$/,
  keys: {},
  independent: [],
  rules: {
    as: {
      '//path/@d | //glyph/@d | //missing-glyph/@d | //animateMotion/@path': 'svgPath',
      [anywhere(LENGTHS, '@')]: 'svgLengths',
      [anywhere('points viewBox rotate stdDeviation', '@')]: 'svgNumbers',
      [anywhere('transform gradientTransform patternTransform', '@')]: 'svgTransform',
      // An XML comment can split a style sheet into pieces, and a piece by itself cannot be read as CSS.
      '//@style | //style[count(text()[normalize-space()]) < 2]': 'css',
      '//@class': 'tokens',
    },
    inline: ['//text[*]', '//foreignObject//*[*[2]][*[not(self::div or self::p)]]'],
    verbatim: [
      `//text[*][ancestor-or-self::*[${KEEPS_BLANKS}] or .//*[${KEEPS_BLANKS}]] | ${SHEET_KEEPS_BLANKS}//text[*]`,
    ],
  },
};
