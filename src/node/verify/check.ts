import * as fs from 'node:fs';
import { join } from 'node:path';
import { equalTrees } from '../../compare/lenient/equality';
import { normalizePair } from '../../compare/pair';
import { ruleUse, type RuleUse } from '../../compare/rule-use';
import { Diff } from '../../diff/diff';
import { checkPackage, diffPackages } from '../../package/diff';
import { packageSection } from '../../package/html';
import { editedDocument } from '../../patch/plan/proven';
import { abridge, type Abridged } from '../../report/entries/abridge';
import { tallyOf, type Tally } from '../../report/entries/entry';
import { countsOf, type Subject } from '../../report/entries/findings';
import { plistWarnings } from '../../report/hints/formats';
import { hintsFor } from '../../report/hints/hints';
import { asFlags, describeHints } from '../../report/hints/spelling';
import { sectionOf, type Section } from '../../report/html/section';
import type { Settings } from '../../rules/options';
import { validation, type Violation } from '../../rules/schema/validate';
import { cached } from '../../util/collections';
import { XmlError, type XmlErrorCode } from '../../util/error';
import { printable } from '../../util/text';
import { readXml } from '../../xml/read/read';
import type { Tree } from '../../xml/tree';
import { isPackage } from '../../zip/signature';
import { settingsLookup, type Config } from '../config';
import { ioError, readFile, type Stored } from '../files';
import { writeFile, type Content } from '../write';
import type { Entry } from './listing';
import { spool, type Spooled } from './spool';

/** A run, as data that can pass between threads. */
export interface VerifyRun {
  readonly expected: string;
  readonly actual: string;
  readonly entries: readonly Entry[];
  readonly config: Config;
  readonly update: boolean;
  readonly prune: boolean;
  readonly validate: boolean;
  /** Whether the files that differ are to be laid out for the HTML report. */
  readonly html: boolean;
  /** Where changes may wait, if there is to be a JSON report. */
  readonly spool?: string;
  /** The lines of context, if a report is to show the changes as text. */
  readonly context?: number;
}

/** A report for people shows this many entries of a file, and this many lines of each. */
const MOST_ENTRIES = 20;
const MOST_ROWS = 40;
/** The HTML report shows this many changes of a file. */
const MOST_ON_A_PAGE = 100;

export const STATUSES = [
  'equal',
  'different',
  'invalid',
  'missing',
  'unexpected',
  'error',
  'updated',
  'added',
  'pruned',
] as const;
export type Status = (typeof STATUSES)[number];

export interface FileResult {
  readonly path: string;
  readonly status: Status;
  readonly tally?: Tally;
  readonly changes?: Spooled;
  readonly violations?: readonly Violation[];
  readonly error?: {
    readonly file: string;
    readonly code: XmlErrorCode;
    readonly message: string;
    readonly line?: number;
    readonly column?: number;
  };
  readonly abridged?: Abridged;
  readonly hints?: string;
  readonly section?: Section;
  readonly warnings: readonly string[];
  readonly uses: readonly RuleUse[];
}

type Checked = Pick<FileResult, 'status' | 'tally' | 'changes' | 'violations' | 'abridged' | 'hints' | 'section'>;

/** Gives the function that compares, and if so told updates, the file of a run with a given index. */
export function checkerFor(run: VerifyRun): (index: number) => FileResult {
  const settingsOf = settingsLookup(run.config);
  const validators = new Map<Settings, ReturnType<typeof validation>>();
  return (index) => {
    const { path, inExpected, inActual } = run.entries[index];
    const [fixture, output] = [join(run.expected, path), join(run.actual, path)];
    const settings = settingsOf(fixture, output);
    const notes = { path, warnings: [] as string[], uses: [] as FileResult['uses'] };
    let [file, inPackages] = [fixture, false];
    const parse = (bytes: Buffer, name: string): Tree => {
      const tree = readXml(bytes, (file = name), settings);
      notes.warnings.push(...tree.data.warnings);
      return tree;
    };
    const differing = (diff: Subject, section: Section | undefined, old: Stored, updated: () => Content): Checked => {
      if (run.update) writeFile(fixture, updated(), { gzipped: old.gzipped });
      const changes = run.spool
        ? spool(diff.matching ? diff.eachChange() : diff.changes, run.spool, `${index}`)
        : undefined;
      const text = !run.update &&
        run.context !== undefined && {
          abridged: abridge(diff, run.context, MOST_ENTRIES, MOST_ROWS),
          hints: describeHints(hintsFor(diff), asFlags),
        };
      return {
        status: run.update ? 'updated' : 'different',
        tally: tallyOf(countsOf(diff)),
        changes,
        section,
        ...text,
      };
    };
    const checkPackages = (old: Stored, fresh: Stored): Checked => {
      const diff = diffPackages([old, fresh], settings);
      notes.uses = diff.uses;
      notes.warnings.push(...diff.warnings);
      if (diff.equal) return { status: 'equal' };
      const section = run.html ? packageSection(diff, `c${index}`, MOST_ON_A_PAGE) : undefined;
      return differing(diff, section, old, () => (checkPackage(fresh, settings), fresh.content));
    };
    const check = (): Checked => {
      if (!inActual) return { status: run.prune ? prune(fixture) : 'missing' };
      if (!inExpected && !run.update) return { status: 'unexpected' };
      const fresh = readFile((file = output), settings.maxBytes);
      let parsed: Tree | undefined;
      if (run.validate && settings.schema && !isPackage(fresh.content)) {
        const violationsOf = cached(validators, settings, () => validation(settings.schemaInputs));
        const violations = violationsOf((parsed = parse(fresh.content, output)));
        if (violations.length > 0) return { status: 'invalid', violations };
      }
      if (!inExpected) {
        if ((inPackages = isPackage(fresh.content))) checkPackage(fresh, settings);
        else if (!parsed) parse(fresh.content, output);
        writeFile((file = fixture), fresh.content, { gzipped: fresh.gzipped, makeFolder: true });
        return { status: 'added' };
      }
      const old = readFile((file = fixture), settings.maxBytes);
      inPackages = isPackage(old.content) || isPackage(fresh.content);
      if (inPackages) return checkPackages(old, fresh);
      const first = parse(old.content, fixture);
      const sameBytes = old.content.equals(fresh.content);
      if (sameBytes && settings.rules.length === 0 && !settings.placeholders) return { status: 'equal' };
      const second = sameBytes ? first : (parsed ?? parse(fresh.content, output));
      file = fixture;
      const pair = normalizePair(first, second, settings);
      notes.uses = ruleUse(...pair);
      notes.warnings.push(...plistWarnings(pair[0]));
      if (equalTrees(...pair)) return { status: 'equal' };
      const diff = new Diff(...pair);
      const budget = { changes: MOST_ON_A_PAGE, foldedBytes: 30_000 };
      const section = run.html ? sectionOf(diff, [fixture, output], `c${index}`, budget) : undefined;
      return differing(diff, section, old, () => editedDocument(diff.matching).output);
    };
    try {
      return Object.assign(notes, check());
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      const { code, message } = error;
      if (inPackages) {
        // A line of a part is none of the file, and the message starts with the name of the package at fault.
        const atFault = message.startsWith(printable(output)) ? output : file;
        return { ...notes, status: 'error', error: { file: atFault, code, message } };
      }
      const { line, column } = error;
      return { ...notes, status: 'error', error: { file, code, message, line, column } };
    }
  };
}

function prune(fixture: string): Status {
  try {
    fs.rmSync(fixture);
    return 'pruned';
  } catch (error) {
    throw ioError(error, 'delete', fixture);
  }
}
