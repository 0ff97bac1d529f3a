import * as fs from 'node:fs';
import { join } from 'node:path';
import { equalTrees } from '../../compare/lenient/equality';
import { normalizePair } from '../../compare/pair';
import { ruleUse, type RuleUse } from '../../compare/rule-use';
import type { Change } from '../../diff/changes/change';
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
import { validationUnder, type Violation } from '../../rules/schema/validate';
import { XmlError, type XmlErrorCode } from '../../util/error';
import { printable } from '../../util/text';
import { readXml } from '../../xml/read/read';
import type { Tree } from '../../xml/tree';
import { isPackage } from '../../zip/signature';
import { settingsLookup, type Config } from '../config';
import { ioError, readFile, type Stored } from '../files';
import { writeFile } from '../write';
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

type Checked = Omit<FileResult, 'path' | 'warnings' | 'uses'>;

/** The work on one file of a run. */
class FileCheck {
  private readonly entry: Entry;
  private readonly fixture: string;
  private readonly output: string;
  private readonly settings: Settings;
  private readonly warnings: string[] = [];
  private uses: readonly RuleUse[] = [];
  /** The file that an error would be about. */
  private current: string;
  private inPackages = false;

  constructor(
    private readonly run: VerifyRun,
    private readonly index: number,
    settingsOf: (...paths: string[]) => Settings,
  ) {
    this.entry = run.entries[index];
    this.current = this.fixture = join(run.expected, this.entry.path);
    this.output = join(run.actual, this.entry.path);
    this.settings = settingsOf(this.fixture, this.output);
  }

  result(): FileResult {
    const checked = this.checkOrFail();
    return { path: this.entry.path, warnings: this.warnings, uses: this.uses, ...checked };
  }

  private checkOrFail(): Checked {
    try {
      return this.check();
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      const { code, message, line, column } = error;
      if (!this.inPackages) return { status: 'error', error: { file: this.current, code, message, line, column } };
      // A line of a part is none of the file, and the message starts with the name of the package at fault.
      const file = message.startsWith(printable(this.output)) ? this.output : this.current;
      return { status: 'error', error: { file, code, message } };
    }
  }

  private read(path: string): Stored {
    return readFile((this.current = path), this.settings.maxBytes);
  }

  private parse({ content, name }: Stored): Tree {
    const tree = readXml(content, (this.current = name), this.settings);
    this.warnings.push(...tree.data.warnings);
    return tree;
  }

  private check(): Checked {
    const { run, settings } = this;
    const { inExpected, inActual } = this.entry;
    if (!inActual) return { status: run.prune ? prune(this.fixture) : 'missing' };
    if (!inExpected && !run.update) return { status: 'unexpected' };
    const fresh = this.read(this.output);
    const parsed = run.validate && settings.schema && !isPackage(fresh.content) ? this.parse(fresh) : undefined;
    const violations = parsed ? validationUnder(settings)(parsed) : [];
    if (violations.length > 0) return { status: 'invalid', violations };
    if (!inExpected) return this.add(fresh, parsed);
    const old = this.read(this.fixture);
    this.inPackages = isPackage(old.content) || isPackage(fresh.content);
    return this.inPackages ? this.comparePackages(old, fresh) : this.compareDocuments(old, fresh, parsed);
  }

  /** A file that cannot be read becomes no fixture. */
  private add(fresh: Stored, parsed: Tree | undefined): Checked {
    this.inPackages = isPackage(fresh.content);
    if (this.inPackages) checkPackage(fresh, this.settings);
    else if (!parsed) this.parse(fresh);
    writeFile((this.current = this.fixture), fresh.content, { gzipped: fresh.gzipped, makeFolder: true });
    return { status: 'added' };
  }

  private comparePackages(old: Stored, fresh: Stored): Checked {
    const { settings } = this;
    const diff = diffPackages([old, fresh], settings);
    this.uses = diff.uses;
    this.warnings.push(...diff.warnings);
    if (diff.equal) return { status: 'equal' };
    const section = this.run.html ? packageSection(diff, `c${this.index}`, MOST_ON_A_PAGE) : undefined;
    if (this.run.update) {
      checkPackage(fresh, settings);
      writeFile(this.fixture, fresh.content, { gzipped: old.gzipped });
    }
    return this.differing(diff, diff.changes, section);
  }

  private compareDocuments(old: Stored, fresh: Stored, parsed: Tree | undefined): Checked {
    const { settings, fixture } = this;
    const first = this.parse(old);
    const sameBytes = old.content.equals(fresh.content);
    if (sameBytes && settings.rules.length === 0 && !settings.placeholders) return { status: 'equal' };
    const second = sameBytes ? first : (parsed ?? this.parse(fresh));
    this.current = fixture;
    const pair = normalizePair(first, second, settings);
    this.uses = ruleUse(...pair);
    this.warnings.push(...plistWarnings(pair[0]));
    if (equalTrees(...pair)) return { status: 'equal' };
    const diff = new Diff(...pair);
    const budget = { changes: MOST_ON_A_PAGE, foldedBytes: 30_000 };
    const section = this.run.html ? sectionOf(diff, [fixture, this.output], `c${this.index}`, budget) : undefined;
    if (this.run.update) writeFile(fixture, editedDocument(diff.matching).output, { gzipped: old.gzipped });
    return this.differing(diff, diff.eachChange(), section);
  }

  private differing(diff: Subject, all: Iterable<Change>, section: Section | undefined): Checked {
    const { run } = this;
    const changes = run.spool ? spool(all, run.spool, `${this.index}`) : undefined;
    const text = !run.update &&
      run.context !== undefined && {
        abridged: abridge(diff, run.context, MOST_ENTRIES, MOST_ROWS),
        hints: describeHints(hintsFor(diff), asFlags),
      };
    return { status: run.update ? 'updated' : 'different', tally: tallyOf(countsOf(diff)), changes, section, ...text };
  }
}

/** Gives the function that compares, and if so told updates, the file of a run with a given index. */
export function checkerFor(run: VerifyRun): (index: number) => FileResult {
  const settingsOf = settingsLookup(run.config);
  return (index) => new FileCheck(run, index, settingsOf).result();
}

function prune(fixture: string): Status {
  try {
    fs.rmSync(fixture);
    return 'pruned';
  } catch (error) {
    throw ioError(error, 'delete', fixture);
  }
}
