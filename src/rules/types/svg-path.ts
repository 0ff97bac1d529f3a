// SVG's path data, by the grammar in section 8.3.9 of SVG 1.1. In the canonical form, every line or curve has its own
// command letter, even where the source leaves it implied:
//
//   M0,0 1-2a5 5 0 01.5.5z  →  M 0 0 L 1 -2 a 5 5 0 0 1 0.5 0.5 Z
import { spellNumber } from '../../util/decimal';
import { SVG_NUMBER } from './svg-values';
import type { TypeDefinition } from './type';

/** The arguments of each command: n is a number, and f a flag, which is one digit and needs no separator after it. */
const ARGUMENTS = new Map(
  Object.entries({ M: 'nn', L: 'nn', H: 'n', V: 'n', C: 'nnnnnn', S: 'nnnn', Q: 'nnnn', T: 'nn', A: 'nnnffnn', Z: '' }),
);
/** The command that further arguments imply, if it is not the same one again: in `M 0 0 1 1`, `1 1` is an `L`. */
const IMPLIED: Partial<Record<string, string>> = { M: 'L', m: 'l', Z: '' };

const BLANKS = /[ \t\r\n]*/y;
const SEPARATOR = /[ \t\r\n]*(?:,[ \t\r\n]*)?/y;
const COMMAND = /[MLHVCSQTAZ]/iy;
const NUMBER = new RegExp(SVG_NUMBER, 'y');
const FLAG = /[01]/y;

export const svgPath: TypeDefinition = {
  spell(text) {
    let at = 0;
    const take = (pattern: RegExp): string | undefined => {
      pattern.lastIndex = at;
      return pattern.test(text) ? text.slice(at, (at = pattern.lastIndex)) : undefined;
    };
    const tokens: string[] = [];
    let command = '';
    for (take(BLANKS); at < text.length; take(BLANKS)) {
      const written = take(COMMAND);
      command = written === 'z' ? 'Z' : (written ?? IMPLIED[command] ?? command);
      const kinds = ARGUMENTS.get(command.toUpperCase());
      if (kinds === undefined || (tokens.push(command) === 1 && command.toUpperCase() !== 'M')) return undefined;
      for (let index = 0; index < kinds.length; index++) {
        take(written && index === 0 ? BLANKS : SEPARATOR);
        const argument = take(kinds[index] === 'f' ? FLAG : NUMBER);
        if (argument === undefined) return undefined;
        tokens.push(spellNumber(argument)!);
      }
    }
    return tokens.join(' ');
  },
  // An arc's two flags are joined into one part that is not a number, so that no tolerance applies to them.
  parts: (spelling) => spelling.replace(/(a(?: \S+){3} [01]) /gi, '$1,').split(' '),
};
