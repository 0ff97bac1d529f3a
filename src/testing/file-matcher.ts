// toMatchXmlFile, which writes and updates its file as the runner does a snapshot.
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findUpward, settingsUnder } from '../files/config';
import { readFile } from '../files/read';
import { writeFile } from '../files/write';
import { checkReadable, compareInputs } from '../pair/compare';
import { updatedFirst } from '../pair/update';
import { textOf, utf8Of } from '../platform/node/index';
import type { Options, Settings } from '../rules/options';
import { refusal, XmlError } from '../util/error';
import { printable } from '../util/text';
import { declaredLabel, unicodeForm } from '../xml/read/charsets';
import { named } from '../xml/read/content';
import type { XmlInput } from '../xml/read/input';
import { Comparison, NAMES } from './comparison';
import { configWith } from './defaults';
import { headline, resultOf, type MatcherContext, type MatcherResult, type SnapshotContext } from './runner';
import type { FileUrl } from './types';

/** A test of Vitest's, or a suite or file of them. */
interface VitestTask {
  readonly name: string;
  readonly fails?: boolean;
  readonly tasks?: readonly VitestTask[];
  readonly file?: VitestTask;
}

/**
 * Whether the current test is a Vitest `test.fails`. Vitest does not tell a matcher that, so we look the test up. We do
 * so by name, because several tests may run at once.
 */
function isVitestFailing({ currentTestName }: MatcherContext): boolean {
  const holds = (tasks: readonly VitestTask[] = [], above = ''): boolean =>
    tasks.some(
      ({ name, fails, tasks }) => (fails && above + name === currentTestName) || holds(tasks, `${above}${name} > `),
    );
  return holds(
    (globalThis as { __vitest_worker__?: { current?: VitestTask } }).__vitest_worker__?.current?.file?.tasks,
  );
}

/**
 * Which files may be written: `all` under -u, `none` under --ci, and otherwise `new`. A test that is meant to fail gets
 * `none`, because its output is wrong.
 */
function snapshotMode(context: SnapshotContext): string {
  const { snapshotState, testFailing } = context;
  if (testFailing || isVitestFailing(context)) return 'none';
  if (!snapshotState) return process.env.XMLDIFF_UPDATE === '1' ? 'all' : 'none';
  return snapshotState.snapshotUpdateState ?? snapshotState._updateSnapshot ?? 'none';
}

/** Counts a file in the runner's summary of snapshots. */
function countSnapshot({ snapshotState, testPath = '' }: SnapshotContext, what: 'added' | 'updated'): void {
  const counter = snapshotState?.[what];
  if (typeof counter === 'number') snapshotState![what] = counter + 1;
  else counter?.increment(testPath);
}

/** The bytes for a new file. Text that declares a legacy encoding would be misread if it were saved as UTF-8. */
function bytesOf(received: XmlInput, settings: Settings): Uint8Array {
  const input = named(NAMES[1], received);
  const tree = checkReadable(input, settings);
  if (typeof input.content !== 'string') return input.content;
  const text = textOf(tree!.source.written).replace(/^\s+(?=<\?xml\s)/, '');
  const label = declaredLabel(utf8Of(text));
  const fits = label === undefined || unicodeForm(label) === 'utf-8';
  return utf8Of(fits ? text : text.replace(label, 'UTF-8'));
}

/**
 * The settings for a file. The globs of overrides are relative to the folder of the config file that the command would
 * find, or to the current folder if there is none.
 */
function settingsFor(path: string, options?: Options): Settings {
  const config = configWith(options);
  const file = config.overrides.length > 0 ? findUpward(dirname(path)) : undefined;
  return settingsUnder({ ...config, folder: resolve(dirname(file ?? '.')) }, path);
}

export function toMatchXmlFile(
  this: MatcherContext,
  received: unknown,
  file: string | FileUrl,
  options?: Options,
): MatcherResult {
  const isFileUrl = String(Object(file).href).startsWith('file:');
  if (typeof file !== 'string' && !isFileUrl)
    throw refusal('invalid-input', "toMatchXmlFile takes a path such as 'fixtures/order.xml', or a file: URL.");
  const name = isFileUrl ? fileURLToPath((file as FileUrl).href) : (file as string);
  const path = resolve(this.testPath ? dirname(this.testPath) : '.', name);
  const settings = settingsFor(path, options);
  const mode = this.isNot ? 'none' : snapshotMode(this);
  const update = 'snapshotState' in this ? '-u' : 'XMLDIFF_UPDATE=1';
  const written = { pass: true, message: () => '' };
  const stored = existsSync(path) ? readFile(path, settings.maxBytes) : undefined;
  if (!stored) {
    const bytes = bytesOf(received as XmlInput, settings);
    if (mode === 'none') {
      throw new XmlError(
        'io',
        `${printable(path)} does not exist, and was not written. Run the test with ${update}, or create the file. None is written in CI (as under --ci), under .not, or in a test that is meant to fail.`,
      );
    }
    writeFile(path, bytes, { makeFolder: true });
    countSnapshot(this, 'added');
    return written;
  }
  const verdict = new Comparison(compareInputs([stored.content, received as XmlInput], [name, NAMES[1]], settings));
  if (!verdict.equal && mode === 'all') {
    writeFile(path, updatedFirst(verdict.compared.diff), { gzipped: stored.gzipped });
    countSnapshot(this, 'updated');
    return written;
  }
  const wayOut = verdict.equal ? '' : `\n\nIf the change is meant, run the test with ${update} to update the file.`;
  return resultOf(this, verdict, (report) => headline(this, 'toMatchXmlFile', 'file') + report + wayOut);
}
