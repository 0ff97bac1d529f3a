// XHTML, as a browser lays it out without a style sheet of the page's own. The blocks and the preformatted elements are
// those of the default style sheet in https://html.spec.whatwg.org/multipage/rendering.html
import { anywhere, hasName, type DocumentFormat } from './format';
import { setsProperty } from './inline-style';

const BLOCKS = `head body address article aside blockquote br dd details div dl dt fieldset figcaption figure footer form
  h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol optgroup option p pre section summary ul
  table caption colgroup col thead tbody tfoot tr td th`;

const PHRASES = `a abbr acronym b big cite code data del dfn em font i ins kbd label mark s samp small span strike strong
  sub sup time tt u var`;

const isHtml = (names: string): string => `(${hasName(names)} and namespace-uri() = namespace-uri(/*))`;

const FLOATS_OR_HIDES = [
  '@hidden or @popover or self::table[@align]',
  setsProperty('float', 'none'),
  setsProperty('position', 'static', 'relative', 'sticky'),
].join(' or ');
const BLOCK_DISPLAYS = ['block', 'flex', 'grid', 'flow-root', 'list-item', 'table'];
const MAY_BE_INLINE = setsProperty('display', ...BLOCK_DISPLAYS, 'none');
const BREAKS_NO_LINE = `${FLOATS_OR_HIDES} or ${setsProperty('display', ...BLOCK_DISPLAYS)}`;
/**
 * An XPath condition: the element has text or inline elements as siblings. Only there does it matter that a hidden or
 * floating block does not break the line.
 */
const IS_IN_A_LINE = `parent::*[text()[normalize-space()] or *[not(${isHtml(BLOCKS)}) or ${MAY_BE_INLINE}]]`;
/**
 * An XPath condition for being inside `<ruby>` or `<option>`, where a block does not break the line. `<ruby>` lays its
 * blocks out inline, and `<option>` shows only their text.
 */
const IS_FLATTENED = `ancestor::*[${isHtml('ruby option')}]`;

export const xhtml: DocumentFormat = {
  root: /^html$/,
  namespace: /^(http:\/\/www\.w3\.org\/1999\/xhtml)?$/,
  evidence: '/html/body',
  keys: {},
  independent: [],
  rules: {
    as: { '/*': 'prose' },
    blocks: [`//*[${isHtml(BLOCKS)}][not((${BREAKS_NO_LINE}) and ${IS_IN_A_LINE} or ${IS_FLATTENED})] | /html/head/*`],
    phrases: [`//*[${isHtml(PHRASES)}][not(@dir or ${FLOATS_OR_HIDES} or ${setsProperty('display', 'inline')})]`],
    boxes: [`//*[${isHtml('button')}][not(${setsProperty('display')})]`],
    verbatim: [`${anywhere('pre textarea script style listing plaintext xmp')} | //*[${setsProperty('white-space')}]`],
  },
};
