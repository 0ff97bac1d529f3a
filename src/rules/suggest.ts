// Advice for options and flags that do not exist here, but that people know from other tools or would guess. Suggesting
// the nearest spelling would mislead: it turns ignoreCase into ignorePI, and ignoreAttributeOrder into
// ignoreChildOrder, which hides real changes.

/** A pattern for the unknown name, the advice if it was a flag, and the advice for an option if that is different. */
type Answer = readonly [wish: RegExp, toFlag: string, toOption?: string];

const asType = (type: string): [string, string] => [
  `Use the type ${type}: --as '//title=${type}'.`,
  `Use the type ${type}: as: { '//title': '${type}' }.`,
];

const ANSWERS: readonly Answer[] = [
  [/ignorecase|caseless|case(in)?sensitive|nocase|^i$/, ...asType('caseless')],
  [/^(ignore(re)?wrap(ping)?|ignorelinebreaks|prose)$/, ...asType('prose')],
  [/attr\w*order|order\w*attr|sortattr/, 'The order of attributes never counts, so leave it out.'],
  [
    /^(ignore|any)(element|node|sibling)?order(ing)?$|^sort(ed)?$/,
    'Use --ignore-child-order for all lists, or --unordered PATH for some.',
    'Use ignoreChildOrder for all lists, or unordered for some.',
  ],
  [
    /^[wbZ]$|^ignore(allspace|spacechange|spaces?|blanklines)$/,
    'Indentation does not count anyway. For the whitespace in text, use --ignore-whitespace.',
    'Indentation does not count anyway. For the whitespace in text, use ignoreWhitespace.',
  ],
];

/** Returns advice for an unknown option or flag, with a leading space, or '' if `ANSWERS` has none. */
export function suggestOption(given: string, form: 'option' | 'flag'): string {
  const wish = given.length === 1 ? given : given.toLowerCase().replace(/[-_]/g, '');
  const [, toFlag, toOption = toFlag] = ANSWERS.find(([pattern]) => pattern.test(wish)) ?? [];
  return toFlag ? ` ${form === 'flag' ? toFlag : toOption}` : '';
}
