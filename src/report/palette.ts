import { loadExtra } from '../util/extras';
import type { Row } from '../view/rows';

type Paint = (text: string) => string;

export interface Palette extends Readonly<Record<'red' | 'green' | 'cyan' | 'magenta' | 'bold' | 'dim', Paint>> {
  /** Sets off the words that differ. Without it, they stand in brackets. */
  readonly mark?: Paint;
}

const plain: Paint = (text) => text;

export const NO_COLORS: Palette = { red: plain, green: plain, cyan: plain, magenta: plain, bold: plain, dim: plain };

export function paletteOf(color: boolean): Palette {
  if (!color) return NO_COLORS;
  const { red, green, cyan, magenta, bold, dim, inverse } = new (loadExtra('chalk', 'colour').Instance)({ level: 1 });
  return { red, green, cyan, magenta, bold, dim, mark: inverse };
}

/** How the text report fills the width of a terminal. Both functions return the lines to print. */
export interface Layout {
  rows(rows: readonly Row[], palette: Palette): string[];
  wrap(text: string): string[];
}

export interface Look {
  readonly palette: Palette;
  readonly layout?: Layout;
}

/** What every report is given besides the diff. */
export interface Presentation extends Look {
  readonly names: readonly [string, string];
  /** How many unchanged lines to show around an edit. */
  readonly context?: number;
}
