// The man page and the manual's table of flags. The build writes the one, and `npm run generate` the other.
import { diff } from '../commands/diff';
import { COMMANDS } from '../commands/index';
import { choices, examplesOf, flagSections, NOTES, usagesOf, type Section } from './sections';

const ALL = [diff, ...COMMANDS.values()];

/** Text for roff, in which a hyphen must be escaped to be typed, and a line must not start with a dot or a quote. */
const roff = (text: string): string =>
  `\\&${text.replaceAll('\\', '\\e').replaceAll('-', '\\-').replaceAll("'", '\\(aq').replaceAll('…', '...')}`;

export function manPage(version: string): string {
  const list = ({ title, entries }: Section, macro = '.SH'): string[] => [
    `${macro} ${macro === '.SH' ? title.toUpperCase() : title}`,
    ...entries.flatMap(([term, meaning]) => ['.TP', `\\fB${roff(term)}\\fR`, roff(meaning)]),
  ];
  const lines = [
    `.TH XMLDIFF 1 "" "xmldiff ${version}"`,
    '.SH NAME',
    'xmldiff \\- structural diff, patch and merge for XML',
    '.SH SYNOPSIS',
    ...ALL.flatMap(({ usage }) => [roff(`xmldiff ${usage}`), '.br']).slice(0, -1),
    '.SH DESCRIPTION',
    ...[diff.describe, ...NOTES].map(roff),
    ...list(examplesOf(ALL)),
    ...list(usagesOf(ALL.slice(1))),
    '.SH OPTIONS',
    ...[...flagSections(), choices()].flatMap((section) => list(section, '.SS')),
  ];
  return `${lines.join('\n')}\n`;
}

/** The part of docs/reference/command.md from its heading "Commands" on. */
export function flagTables(): string {
  const table = ({ title, entries }: Section, level = '###'): string =>
    `${level} ${title}\n\n${entries.map(([term, meaning]) => `- \`${term}\`: ${meaning.replace(/\.?$/, '.')}\n`).join('')}`;
  const groups = flagSections().map((section) => table(section));
  return [table(usagesOf(ALL), '##'), '## Flags\n', ...groups].join('\n');
}
