// XPath conditions on an element's own `style` attribute, for the presets of formats that browsers lay out.

/** The attribute in lower case and without blanks, so that `Display: None` reads `display:none`. */
const STYLE = "translate(@style, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ \t\r\n', 'abcdefghijklmnopqrstuvwxyz')";

/** Whether the style names a property, unless it does so once and gives it one of the `harmless` values. */
export function setsProperty(property: string, ...harmless: string[]): string {
  const rest = `substring-after(concat(${STYLE}, ';'), '${property}')`;
  const isHarmless = `contains('${harmless.map((value) => `|:${value}|`).join('')}', concat('|', substring-before(${rest}, ';'), '|'))`;
  const unless = harmless.length > 0 ? ` and (not(${isHarmless}) or contains(${rest}, '${property}'))` : '';
  return `(@style and contains(${STYLE}, '${property}')${unless})`;
}
