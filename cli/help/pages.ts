// Generates the man page for the build, and the manual's table of flags for `npm run generate`.
import { diff } from '../commands/diff';
import { COMMANDS } from '../commands/index';
import { choices, examplesOf, flagSections, NOTES, usagesOf, type Section } from './sections';

const ALL = [diff, ...COMMANDS.values()];

/** Escapes text for roff. A plain hyphen could be typeset as a dash, and a leading dot or quote starts a command. */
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
