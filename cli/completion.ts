// Shell completion. yargs writes the script, and answers what the script asks as the user presses Tab.
import type { Argv } from 'yargs';
import { PRESETS } from '../src/rules/formats/index';
import { kebabCase } from '../src/util/text';
import { REPORTS } from '../src/verify/reports';
import { writeResult } from './files';
import { FLAGS, PAIR_FORMATS, type Command } from './flags';

/** The completion script calls xmldiff with this flag, followed by the words that the user has typed so far. */
export const COMPLETING = '--get-yargs-completions';

/** Builds a yargs parser that knows the flags of `command` and the names of the `others`, for completing them. */
async function describedTo(command: Command, others: readonly Command[]): Promise<Argv> {
  const { default: yargs } = await import('yargs');
  const parser = yargs([]).scriptName('xmldiff').help(false).version(false).locale('en');
  for (const { usage, describe } of others) parser.command(usage, describe);
  for (const name of [...command.flags, 'help', 'version'] as const) {
    const flag = FLAGS[name];
    parser.option(kebabCase(name), { ...flag, type: flag.type === 'list' ? 'array' : flag.type });
  }
  return parser;
}

export const completion: Command = {
  usage: 'completion',
  describe: 'Print the script that completes commands and flags in bash or zsh.',
  flags: [],
  files: [0, 0],
  examples: [['completion >> ~/.bashrc', 'Complete in every new shell']],
  async run() {
    (await describedTo(completion, [])).showCompletionScript();
    return 0;
  },
};

/** Prints the completions of the last word. For a file name it prints none, and the shell then offers file names. */
export async function complete(
  [, ...words]: string[],
  commands: ReadonlyMap<string, Command>,
  unnamed: Command,
): Promise<number> {
  const [previous, current = ''] = [words.at(-2), words.at(-1)];
  const command = (words.length > 1 && commands.get(words[0])) || unnamed;
  const reports = Object.keys(REPORTS);
  const choices = {
    format: command === unnamed ? PAIR_FORMATS : reports,
    report: reports,
    preset: ['auto', ...Object.keys(PRESETS)],
  };
  const offered = command.flags.filter((name) => name in choices).map(kebabCase);
  const isCommandDue =
    words.length === 1 && current !== '' && [...commands.keys()].some((name) => name.startsWith(current));
  const choosing = offered.find((name) => previous === `--${name}`) as keyof typeof choices | undefined;
  if (!isCommandDue && !choosing && !current.startsWith('-')) return 0;
  const parser = await describedTo(command, isCommandDue ? [...commands.values()] : []);
  const found = choosing ? choices[choosing] : await parser.getCompletion([current]);
  await writeResult(found.map((word) => `${word}\n`).join(''));
  return 0;
}
