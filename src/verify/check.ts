import * as fs from 'node:fs';
import { join } from 'node:path';
import type { RuleUse } from '../compare/rule-use';
import { tallyOf, type Tally } from '../diff/changes/wording';
import { settingsUnder, type Config } from '../files/config';
import { ioError, readFile, type Stored } from '../files/read';
import { writeFile } from '../files/write';
import { areCopies, checkReadable, compareNamed, documentOf, type AnyDiff } from '../pair/compare';
import { htmlSectionOf } from '../pair/formats';
import { updatedFirst } from '../pair/update';
import { formatWarnings } from '../report/hints/formats';
import { hintsFor } from '../report/hints/hints';
import { asFlags, describeHints } from '../report/hints/spelling';
import type { Section } from '../report/html/section';
import type { Settings } from '../rules/options';
import { validationUnder, type Violation } from '../rules/validation';
import { XmlError, type XmlErrorCode } from '../util/error';
import { printable } from '../util/text';
import { abridge, type Abridged } from '../view/abridge';
import { countsOf } from '../view/rows';
import type { Tree } from '../xml/tree';
import type { Entry } from './listing';
import { spool, type Spooled } from './spool';

/** The folders, files and options of one run of `verify`, as data that can pass between threads. */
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
  /** The temporary folder for long lists of changes. It is set only if there is to be a JSON report. */
  readonly spool?: string;
  /** Whether a report is to show the changes as text, and with how many lines of context if not the default. */
  readonly text: boolean;
  readonly context?: number;
}

/** How much of a file's changes a report for people shows. */
const ROOM = { hunks: 20, rows: 300, run: 40 };
/** How much of each file the HTML report shows. */
const PAGE_BUDGET = { changes: 100, foldedBytes: 30_000 };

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

  constructor(
    private readonly run: VerifyRun,
    private readonly index: number,
  ) {
    this.entry = run.entries[index];
    this.current = this.fixture = join(run.expected, this.entry.path);
    this.output = join(run.actual, this.entry.path);
    this.settings = settingsUnder(run.config, this.fixture, this.output);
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
      const file = message.startsWith(printable(this.output)) ? this.output : this.current;
      // For an error in a part of a package, the line number refers to the part and not the file, so leave it out.
      const isInPart = message.startsWith(`${printable(file)}!`);
      return { status: 'error', error: { file, code, message, ...(!isInPart && { line, column }) } };
    }
  }

  private read(path: string): Stored {
    return readFile((this.current = path), this.settings.maxBytes);
  }

  private check(): Checked {
    const { run, settings } = this;
    const { inExpected, inActual } = this.entry;
    if (!inActual) return { status: run.prune ? prune(this.fixture) : 'missing' };
    if (!inExpected && !run.update) return { status: 'unexpected' };
    const fresh = this.read(this.output);
    const validate = run.validate ? validationUnder(settings) : undefined;
    const tree = validate && documentOf(fresh, settings);
    const violations = tree ? validate(tree) : [];
    if (violations.length > 0) return this.withWarningsOf(tree, { status: 'invalid', violations });
    return inExpected ? this.compare(this.read(this.fixture), fresh) : this.add(fresh);
  }

  private withWarningsOf(tree: Tree | undefined, checked: Checked): Checked {
    this.warnings.push(...(tree?.data.warnings ?? []));
    return checked;
  }

  private add(fresh: Stored): Checked {
    const tree = checkReadable(fresh, this.settings);
    writeFile((this.current = this.fixture), fresh.content, { gzipped: fresh.gzipped, makeFolder: true });
    return this.withWarningsOf(tree, { status: 'added' });
  }

  private compare(old: Stored, fresh: Stored): Checked {
    const { settings, fixture, run } = this;
    const copy = areCopies(old.content, fresh.content, settings) && documentOf(old, settings);
    if (copy) return this.withWarningsOf(copy, { status: 'equal' });
    const compared = compareNamed([old, fresh], settings);
    this.uses = compared.uses;
    this.warnings.push(...compared.warnings, ...formatWarnings(compared.documents?.[0]));
    if (compared.equal) return { status: 'equal' };
    const { diff } = compared;
    const section = run.html ? htmlSectionOf(diff, [fixture, this.output], `c${this.index}`, PAGE_BUDGET) : undefined;
    if (run.update) writeFile(fixture, updatedFirst(diff), { gzipped: old.gzipped });
    return this.differing(diff, section);
  }

  private differing(diff: AnyDiff, section: Section | undefined): Checked {
    const { run } = this;
    const changes = run.spool
      ? spool(diff.matching ? diff.eachChange() : diff.changes, run.spool, `${this.index}`)
      : undefined;
    const text = !run.update &&
      run.text && {
        abridged: abridge(diff, run.context, ROOM),
        hints: describeHints(hintsFor(diff), asFlags),
      };
    return { status: run.update ? 'updated' : 'different', tally: tallyOf(countsOf(diff)), changes, section, ...text };
  }
}

/** Compares the file at `index` in the run's entries, and updates its fixture if the run asks for that. */
export const checkFile = (run: VerifyRun, index: number): FileResult => new FileCheck(run, index).result();

function prune(fixture: string): Status {
  try {
    fs.rmSync(fixture);
    return 'pruned';
  } catch (error) {
    throw ioError(error, 'delete', fixture);
  }
}
