// The help for a terminal.
import { OPTION_FLAGS, type Command } from '../flags';
import { choices, entryOf, examplesOf, flagSections, NOTES, usagesOf, type Section } from './sections';

const [NARROWEST, WIDEST] = [80, 110];
/** A longer term gets a line of its own. */
const LONGEST_TERM = 38;

/** Text in lines of up to `width` characters, broken at spaces. */
const linesOf = (text: string, width: number): string[] =>
  text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S+`, 'g')) ?? [];

function describe({ title, entries }: Section, width: number): string {
  const column = Math.max(0, ...entries.map(([{ length }]) => (length > LONGEST_TERM ? 0 : length))) + 4;
  const indent = `\n${' '.repeat(column)}`;
  const rows = entries.map(([term, meaning]) => {
    const start = term.length > LONGEST_TERM ? `  ${term}${indent}` : `  ${term}`.padEnd(column);
    return `${start}${linesOf(meaning, width - column).join(indent)}\n`;
  });
  return rows.length > 0 ? `\n${title}:\n${rows.join('')}` : '';
}

/** The brief help fits one screen. `others` are the commands to list. */
export function helpFor(command: Command, others: readonly Command[], isBrief: boolean): string {
  const width = Math.min(isBrief ? NARROWEST : WIDEST, Math.max(NARROWEST, process.stdout.columns || WIDEST));
  const paragraph = (text: string): string => `${linesOf(text, width).join('\n')}\n`;
  const head = `Usage: xmldiff ${command.usage}\n${paragraph(command.describe)}${describe(examplesOf([command]), width)}`;
  if (!isBrief) {
    const sections = [usagesOf(others), ...flagSections(command), choices(command)];
    return `${head}${sections.map((section) => describe(section, width)).join('')}\n${NOTES.map(paragraph).join('')}`;
  }
  const main = command.mainFlags ?? command.flags.filter((name) => !OPTION_FLAGS.includes(name));
  const flags = describe({ title: 'Main flags', entries: main.map((name) => entryOf(name, command)) }, width);
  const names = others.map(({ usage }) => usage.split(' ')[0]).join(' ');
  const rest = names
    ? `${paragraph(`Commands: ${names}`)}See xmldiff --help for all flags, and xmldiff help COMMAND.`
    : 'See --help for all flags.';
  return `${head}${flags}\n${rest}\n`;
}
