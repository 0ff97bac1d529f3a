// All the work on documents, off the page's thread.
import { formatterFor } from '../api/formats';
import { normalizePair } from '../compare/pair';
import { ruleUse, unusedRules } from '../compare/rule-use';
import { Diff } from '../diff/diff';
import { diffPackages, type PackageDiff } from '../package/diff';
import { countsOf } from '../report/entries/findings';
import { NO_COLORS } from '../report/palette';
import { SWITCHES } from '../rules/descriptions';
import type { Options, Settings } from '../rules/options';
import { resolveOptions } from '../rules/resolve';
import { XmlError } from '../util/error';
import '../web/extras';
import { named } from '../xml/read/content';
import { checkSize } from '../xml/read/encoding';
import type { NamedInput } from '../xml/read/input';
import { readXml } from '../xml/read/read';
import { isPackage } from '../zip/signature';
import type { Answer, Compared, Failure, Input, Question } from './messages';

/** The pair that was compared last, with its names. */
let latest: { readonly diff: Diff | PackageDiff; readonly names: readonly [string, string] };

function failureOf(error: unknown, side?: number): Failure {
  if (error instanceof XmlError) return { message: error.message, side, line: error.line, column: error.column };
  const isUnreadable = error instanceof DOMException;
  const wayOut = isUnreadable ? 'If the file has changed, open it again.' : 'Try the xmldiff command on this pair.';
  return { message: `${String(error)}\n${wayOut}`, side };
}

async function load({ name, content }: Input, settings: Settings): Promise<NamedInput> {
  if (typeof content !== 'string') checkSize(content.size, name, settings.maxBytes);
  return named(name, typeof content === 'string' ? content : await content.arrayBuffer());
}

/** Does some work for both sides, so that each can show its own failure. */
async function onBothSides<From, To>(
  sides: readonly From[],
  work: (each: From) => To | Promise<To>,
): Promise<{ results: To[]; failures: Failure[] }> {
  const settled = await Promise.allSettled(sides.map(async (each) => work(each)));
  return {
    results: settled.flatMap((each) => (each.status === 'fulfilled' ? [each.value] : [])),
    failures: settled.flatMap((each, side) => (each.status === 'rejected' ? failureOf(each.reason, side) : [])),
  };
}

function written(format: string): string {
  const { diff, names } = latest;
  const presentation = { palette: NO_COLORS, names, legacyReader: false };
  const output = diff instanceof Diff ? formatterFor(format)(diff, presentation) : diff.report(format, presentation);
  return typeof output === 'string' ? output : [...output].join('');
}

async function compare(inputs: readonly Input[], options: Options): Promise<Answer> {
  const settings = resolveOptions(options);
  const compared = (diff: Diff | PackageDiff, warnings: readonly string[], used: Settings): Compared => {
    latest = { diff, names: [inputs[0].name, inputs[1].name] };
    const switches = Object.fromEntries(SWITCHES.map((name) => [name, used[name]])) as Compared['switches'];
    return { kind: 'compared', report: written('html'), changes: countsOf(diff).total, warnings, switches };
  };
  const loaded = await onBothSides(inputs, (input) => load(input, settings));
  if (loaded.failures.length > 0) return { kind: 'failed', failures: loaded.failures };
  if (loaded.results.some(({ content }) => isPackage(content))) {
    const diff = diffPackages(loaded.results, settings);
    return compared(diff, [...diff.warnings, ...unusedRules(diff.uses)], settings);
  }
  const { results, failures } = await onBothSides(loaded.results, ({ content, name }) =>
    readXml(content, name, settings),
  );
  if (failures.length > 0) return { kind: 'failed', failures };
  const [a, b] = normalizePair(results[0], results[1], settings);
  const warnings = [...results.flatMap(({ data }) => data.warnings), ...unusedRules(ruleUse(a, b))];
  return compared(new Diff(a, b), warnings, a.settings);
}

async function answer(question: Question): Promise<Answer> {
  if (question.kind === 'compare') return compare(question.inputs, question.options);
  return { kind: 'patch', patch: new Blob([written(question.format)], { type: 'application/xml' }) };
}

onmessage = async ({ data }: MessageEvent<Question>): Promise<void> =>
  postMessage(await answer(data).catch((error): Answer => ({ kind: 'failed', failures: [failureOf(error)] })));
