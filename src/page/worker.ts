// All the work on documents, off the page's thread.
import { unusedRules } from '../compare/rule-use';
import { learn, optionsFrom } from '../learn/learn';
import { compareNamed, documentOf, type AnyDiff, type Compared } from '../pair/compare';
import '../pair/extras.web';
import { joinedOutput, outputOf } from '../pair/formats';
import { hintsFor } from '../report/hints/hints';
import { asFlags } from '../report/hints/spelling';
import { NO_COLORS } from '../report/palette';
import { SWITCHES } from '../rules/descriptions';
import type { Options, Settings } from '../rules/options';
import { mergeOptions, resolveOptions } from '../rules/resolve';
import { XmlError } from '../util/error';
import { countsOf } from '../view/rows';
import { named } from '../xml/read/content';
import { checkSize } from '../xml/read/encoding';
import type { NamedInput } from '../xml/read/input';
import type { Answer, Failure, Input, Question, Report } from './messages';
import { offersOf } from './offers';

/** The report lists no more changes than this. */
const MOST_MENUS = 1000;

/** The pair that was compared last, with its names. */
let latest: { readonly diff: AnyDiff; readonly names: readonly [string, string] };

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
  return joinedOutput(outputOf(diff, format, { palette: NO_COLORS, names, legacyReader: false }));
}

async function compare(inputs: readonly Input[], options: Options): Promise<Answer> {
  const settings = resolveOptions(options);
  const loaded = await onBothSides(inputs, (input) => load(input, settings));
  if (loaded.failures.length > 0) return { kind: 'failed', failures: loaded.failures };
  let compared: Compared;
  try {
    compared = compareNamed(loaded.results, settings);
  } catch (error) {
    // Each side is read again by itself, so that both can show what is wrong with them.
    const { failures } = await onBothSides(loaded.results, (input) => documentOf(input, settings));
    return { kind: 'failed', failures: failures.length > 0 ? failures : [failureOf(error)] };
  }
  const { diff, documents } = compared;
  latest = { diff, names: [inputs[0].name, inputs[1].name] };
  const used = documents?.[0].settings ?? settings;
  const switches = Object.fromEntries(SWITCHES.map((name) => [name, used[name]])) as Report['switches'];
  const warnings = [...compared.warnings, ...unusedRules(compared.uses)];
  const hints = hintsFor(diff).flatMap(({ text, condition, options }) =>
    options ? { label: `${text} ${condition}, click to apply ${asFlags(options)}.`, options } : [],
  );
  const offers = offersOf((diff.matching ? diff.firstChanges : diff.changes).slice(0, MOST_MENUS));
  return {
    kind: 'compared',
    report: written('html'),
    changes: countsOf(diff).total,
    warnings,
    switches,
    hints,
    offers,
  };
}

async function learnFrom(inputs: readonly Input[], options: Options): Promise<Answer> {
  const runs = await Promise.all(inputs.map((input) => load(input, resolveOptions(options))));
  return { kind: 'learned', options: optionsFrom(learn(runs, (more) => resolveOptions(mergeOptions(options, more)))) };
}

async function answer(question: Question): Promise<Answer> {
  if (question.kind === 'patch')
    return { kind: 'patch', patch: new Blob([written(question.format)], { type: 'application/xml' }) };
  return (question.kind === 'learn' ? learnFrom : compare)(question.inputs, question.options);
}

onmessage = async ({ data }: MessageEvent<Question>): Promise<void> =>
  postMessage(await answer(data).catch((error): Answer => ({ kind: 'failed', failures: [failureOf(error)] })));
