// Decides which CSS declarations can override each other, and so must keep their order. We assume that properties of
// one family (usually those whose names start with the same word) can, unless they are known to be independent:
// `margin` and `margin-top` keep their order, while `margin-top` and `margin-left` may swap. These tables affect the
// normal form, which is a stored format, so a change to them may only affect declarations that were compared wrongly
// before.
import { cached } from '../../util/collections';
import { compareCodePoints } from '../../util/text';

export interface Declaration {
  readonly name: string;
  readonly value: string;
}

/**
 * A property's family is normally the first word of its name. These are the exceptions: shorthands, aliases and logical
 * properties that overlap with a property that starts with another word.
 */
const FAMILIES = Object.entries({
  font: /^line-height/,
  inset: /^(top|right|bottom|left)$/,
  grid: /^(gap|columns?|row|rule)\b/,
  place: /^(align|justify)-/,
  size: /^((min|max)-)?(logical-)?(width|height|inline-size|block-size)$/,
  text: /^(white-space|glyph-orientation)/,
  overflow: /^(word-wrap|line-clamp|max-lines|block-ellipsis|continue)$/,
  break: /^page-break-/,
  baseline: /^(vertical-align|alignment-baseline)$/,
  color: /^print-color-adjust$/,
});

const SIDE = '(top|right|bottom|left)';

/** Groups of independent properties: two different properties that match the same pattern never override each other. */
const INDEPENDENT = [
  [
    'fill(-opacity|-rule)?|stroke(-width|-opacity|-dasharray|-dashoffset|-linecap|-linejoin|-miterlimit)?',
    '(stop|flood)-(color|opacity)|clip(-path|-rule)?|marker-(start|mid|end)|transform(-origin|-box)?',
    'color(-rendering|-interpolation|-interpolation-filters)?|shape-(rendering|inside|padding)',
    'font-(family|size|style|weight|stretch|variant)|line-height|vertical-align|white-space',
    'text-(align|anchor|indent|transform|shadow|decoration|rendering|overflow)|overflow-(x|y|wrap)',
    'background-(color|image|position|size|repeat|clip|origin|attachment)|box-(sizing|shadow)',
    `((margin|padding)-)?${SIDE}|border-${SIDE}-(width|style|color)|(min-|max-)?(width|height)`,
    'flex-(direction|wrap|grow|shrink|basis)|(align|justify)-(content|items|self)|outline-(width|style|color|offset)',
  ].join('|'),
  'border-(width|style|color|radius|collapse|spacing)',
  `border-(${SIDE}|radius|collapse|spacing)`,
  'border(-radius|-collapse|-spacing)?',
].map((pattern) => new RegExp(`^(${pattern})$`));

function familyOf(name: string): string {
  if (name.startsWith('--')) return name;
  const plain = name.replace(/^-\w+-/, '').replace(/^column-break-/, 'break-');
  return FAMILIES.find(([, pattern]) => pattern.test(plain))?.[0] ?? plain.split('-')[0];
}

const mayOverride = (first: string, second: string): boolean =>
  first === second || !INDEPENDENT.some((group) => group.test(first) && group.test(second));

/**
 * Sorts declarations by name, except that each stays after the earlier ones that it may override. To that end, each
 * gets a level one above those, and the sort goes by level first.
 */
export function inCanonicalOrder(declarations: readonly Declaration[]): readonly Declaration[] {
  if (declarations.length < 2) return declarations;
  const families = new Map<string, Map<string, number>>();
  // `all` may override anything, and anything may override it.
  let [floor, top] = [0, 0];
  const levelled = declarations.map((declaration) => {
    const { name } = declaration;
    const earlier = cached(families, familyOf(name), () => new Map<string, number>());
    let level = name === 'all' ? (floor = top + 1) : floor + 1;
    for (const [other, at] of earlier) if (at >= level && mayOverride(name, other)) level = at + 1;
    earlier.set(name, level);
    top = Math.max(top, level);
    return { ...declaration, level };
  });
  return levelled.sort((p, q) => p.level - q.level || compareCodePoints(p.name, q.name));
}
