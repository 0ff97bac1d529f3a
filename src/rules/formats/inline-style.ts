// XPath conditions on an element's own `style` attribute, for the presets of formats that browsers lay out.

/**
 * The attribute in lower case, without blanks, and with a semicolon around each declaration: `Display: None` reads
 * `;display:none;`. A slash becomes a semicolon too, since a declaration may follow a comment.
 */
const STYLE =
  "concat(';', translate(@style, '/ABCDEFGHIJKLMNOPQRSTUVWXYZ \t\r\n', ';abcdefghijklmnopqrstuvwxyz'), ';')";

/**
 * Returns an XPath condition that the style sets a property whose name starts with `property`. The condition is false
 * if the property is set just once, to one of the `harmless` values. The shorthand `all` sets every property.
 */
export function setsProperty(property: string, ...harmless: string[]): string {
  const rest = `substring-after(${STYLE}, ';${property}')`;
  const isHarmless = `contains('${harmless.map((value) => `|:${value}|`).join('')}', concat('|', substring-before(${rest}, ';'), '|'))`;
  const unless = harmless.length > 0 ? ` and (not(${isHarmless}) or contains(${rest}, ';${property}'))` : '';
  return `(@style and (contains(${STYLE}, ';all:') or contains(${STYLE}, ';${property}')${unless}))`;
}
