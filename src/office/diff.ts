// Compares two packages. The command, the library, the matchers and the page all come through here.
import type { RuleUse } from '../compare/rule-use';
import type { Change } from '../diff/changes/change';
import type { Diff } from '../diff/diff';
import { fewerChanges } from '../report/hints/formats';
import type { Hint } from '../report/hints/spelling';
import type { Presentation } from '../report/palette';
import type { Settings } from '../rules/options';
import { refusal, XmlError } from '../util/error';
import type { NamedInput } from '../xml/read/input';
import { bytesIn, isPackage } from '../xml/read/signature';
import { PartComparer } from './compare';
import { Package } from './package';
import { packageReport } from './reports';
import { PartRules } from './rules';

/**
 * The hint that suggests the office preset needs a second comparison. Above this many bytes that would be too slow, so
 * a general hint is given instead.
 */
const LARGEST_FOR_A_HINT = 20_000;

type Inputs = readonly NamedInput[];

function open(inputs: Inputs, settings: Settings): Package[] {
  const packages = inputs
    .filter(({ content }) => isPackage(content))
    .map(({ content, name }) => new Package(bytesIn(content)!, name, settings));
  const other = inputs.find(({ content }) => !isPackage(content));
  if (!other) return packages;
  const wayOut =
    other.content.length === 0
      ? 'It is empty. Check the step that should have written it.'
      : typeof other.content === 'string'
        ? 'It is text. Pass a package as bytes, for example readFileSync(path) without an encoding.'
        : 'Compare two packages, or two XML documents.';
  throw refusal('malformed', `${other.name}: this is no zip archive, but ${packages[0].name} is one`, wayOut);
}

/** Two packages and the changes between them. Each change names its part. */
export class PackageDiff {
  readonly matching = undefined;
  readonly equal: boolean;
  readonly changes: readonly Change[];
  readonly parts: ReadonlyMap<string, Diff>;
  readonly warnings: readonly string[];
  readonly uses: readonly RuleUse[];
  private readonly rendered: readonly string[];
  private readonly lacksPreset: boolean;

  constructor(
    private readonly inputs: Inputs,
    private readonly settings: Settings,
  ) {
    const [a, b] = open(inputs, settings);
    const isOffice = a.isOffice && b.isOffice;
    const asOffice = settings.formats.includes('office') || (isOffice && settings.auto !== undefined);
    const rules = new PartRules(settings);
    const compared = new PartComparer(rules, asOffice).compare(a, b);
    ({ changes: this.changes, diffs: this.parts, rendered: this.rendered } = compared);
    this.equal = this.changes.length === 0;
    this.warnings = [...compared.warnings];
    this.uses = rules.uses;
    this.lacksPreset = isOffice && !asOffice;
  }

  get diff(): this {
    return this;
  }

  hints(): Hint[] {
    if (this.rendered.length > 0) return [{ text: `The saved preview differs too: ${this.rendered.join(', ')}` }];
    const { inputs, settings } = this;
    if (this.equal || !this.lacksPreset || !settings.detect) return [];
    const general: Hint = {
      text: 'These are Office files.',
      condition: 'To compare their cells and paragraphs, not their XML',
      options: { preset: 'office' },
    };
    if (inputs.some(({ content }) => content.length > LARGEST_FOR_A_HINT)) return [general];
    try {
      const left = new PackageDiff(inputs, { ...settings, formats: [...settings.formats, 'office'] }).changes.length;
      return [fewerChanges('office', this.changes.length, left) ?? general];
    } catch (error) {
      if (error instanceof XmlError) return [];
      throw error;
    }
  }

  report(format: string, presentation: Presentation): string | Iterable<string> {
    return packageReport(this, format, presentation);
  }

  /** Returns the bytes of the second package, after checking that all its parts can be read. */
  checkedSecond(): Uint8Array {
    checkPackage(this.inputs[1], this.settings);
    return bytesIn(this.inputs[1].content)!;
  }
}

/** Call this only if at least one of the two inputs is a package. It throws if the other is not. */
export const diffPackages = (inputs: Inputs, settings: Settings): PackageDiff => new PackageDiff(inputs, settings);

/** Throws unless every part of the package can be read. A package must pass this before it is stored as a fixture. */
export function checkPackage(input: NamedInput, settings: Settings): void {
  for (const part of open([input], settings)[0].parts.values()) {
    if (part.fault) throw part.fault;
    part.release();
  }
}
