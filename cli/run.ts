// Turns the arguments into a call of one command, and its outcome into an exit status.
import { existsSync } from 'node:fs';
import { isDirectory } from '../src/files/read';
import { XmlError } from '../src/util/error';
import { didYouMean } from '../src/util/suggest';
import { kebabCase, plural, printable } from '../src/util/text';
import { parseArguments, usageError } from './arguments';
import { diff } from './commands/diff';
import { git } from './commands/git';
import { COMMANDS } from './commands/index';
import { verify } from './commands/verify';
import { complete, COMPLETING } from './completion';
import { writeResult } from './files';
import type { FlagName } from './flags';
import { helpFor } from './help/text';
import { clearProgress } from './progress';
import { OUT_OF_MEMORY, type Supervisor } from './supervisor';

const TROUBLE = 2;

async function dispatch(args: string[], supervise?: Supervisor): Promise<number> {
  if (args[0] === COMPLETING) return complete(args.slice(1), COMMANDS, diff);
  const { words, flags, startsWithFile } = parseArguments(args);
  // `xmldiff help x` shows the help for x, unless a file named `help` exists. Then it compares the two files.
  if (words[0] === 'help' && !startsWithFile && !(words.length === 2 && existsSync('help'))) {
    const [, topic = 'diff'] = words;
    const names = ['diff', ...COMMANDS.keys()];
    if (!names.includes(topic)) throw usageError(`there is no command ${printable(topic)}.${didYouMean(topic, names)}`);
    return dispatch([...(COMMANDS.has(topic) ? [topic] : []), '--help']);
  }
  // `xmldiff page b.xml` compares two files. The command `page` takes no file, so here the word must be a file's name.
  const candidate = startsWithFile ? undefined : COMMANDS.get(words[0]);
  const named = candidate?.files[1] === 0 && words.length > 1 ? undefined : candidate;
  const files = named ? words.slice(1) : words;
  const command = named ?? (files.length === 2 && files.every(isDirectory) ? verify : diff);
  if (flags.help || flags.version) {
    const others = command === diff ? [...COMMANDS.values()] : [];
    await writeResult(flags.help ? helpFor(command, others, flags.help === 'brief') : `${PACKAGE_VERSION}\n`);
    return 0;
  }
  const stray = (Object.keys(flags) as FlagName[]).find((name) => name !== 'color' && !command.flags.includes(name));
  if (stray) throw usageError(`--${kebabCase(stray)} does not apply to xmldiff ${command.usage}.`);
  if (files.length < command.files[0] || files.length > command.files[1]) {
    const word = command === diff ? (files[0] ?? '') : '';
    const hint = word === 'diff' ? ' Leave out the word diff.' : word && didYouMean(word, [...COMMANDS.keys()]);
    throw usageError(`the usage is xmldiff ${command.usage}, but it was given ${plural(files.length, 'file')}.${hint}`);
  }
  if (command !== git && files.indexOf('-') !== files.lastIndexOf('-'))
    throw usageError('standard input can be read only once.');
  const inputs = flags.config ? [...files, flags.config] : files;
  return (
    (await supervise?.(inputs, flags.output, command.findsFiles)) ?? command.run(files, flags).finally(clearProgress)
  );
}

/** Prints an error, and returns the exit status. Node's own status for a crash is 1, which here would mean "different". */
export function reportTrouble(error: unknown): number {
  const unexpected = `unexpected failure: ${String((error as Error)?.stack ?? error)
    .split('\n')
    .map(printable)
    .join('\n')}`;
  clearProgress();
  process.stderr.once('error', () => process.exit(TROUBLE));
  const tooBig =
    /Invalid (string|(typed )?array) length|maximum size exceeded|Cannot create a string longer|allocation failed/.test(
      unexpected,
    );
  const cause = tooBig ? OUT_OF_MEMORY : unexpected;
  process.stderr.write(`xmldiff: ${error instanceof XmlError ? error.message : cause}\n`);
  return TROUBLE;
}

/** Runs the command, and returns its exit status. Without `supervise`, all the work is done in this process. */
export const run = (args: string[], supervise?: Supervisor): Promise<number> =>
  dispatch(args, supervise).catch(reportTrouble);
