// Joins the parts of the page. Any change to a document or an option starts a new comparison.
import { asFlags, shellWord } from '../../report/hints/spelling';
import type { Options } from '../../rules/options';
import { withPresets } from '../../rules/resolve';
import { plural } from '../../util/text';
import type { Failure, PatchFormat, Report } from '../messages';
import { Controls } from './controls';
import { element, find, save } from './dom';
import { ask, cancel } from './engine';
import { EXAMPLE } from './example';
import { Pane } from './pane';

/** The comparison starts once the user has stopped typing for this long. */
const PAUSE_MS = 250;
const OFFICE_FILE = /\.(?:(?:doc|xls|ppt)[xm]|od[tsp])$/i;

const panes = ['#before', '#after'].map((id) => new Pane(find(id), documentChanged));
const controls = new Controls(changed);
const frame = find<HTMLIFrameElement>('#report');
const saving = find<HTMLFieldSetElement>('#saving');
let pause: number | undefined;
let offers: Report['offers'] = new Map();

/** Sets the page's state, which the style sheet uses to decide what is visible. */
function showState(state: 'empty' | 'busy' | 'equal' | 'different' | 'failed', status: string): void {
  document.body.dataset.state = state;
  find('#status').textContent = status;
  saving.disabled = state !== 'equal' && state !== 'different';
  find('#command').hidden = true;
}

function showMessages(messages: readonly string[], className: 'warning' | 'failure'): void {
  find('#messages').replaceChildren(...messages.map((message) => element('pre', { className }, message)));
}

function showFailures(failures: readonly Failure[]): void {
  panes.forEach((pane, at) => pane.showFailure(failures.find(({ side }) => side === at)));
  showMessages(
    failures.flatMap(({ side, message }) => (side === undefined ? message : [])),
    'failure',
  );
}

function showResult(result: Report): void {
  const { changes, report, warnings, switches, hints } = result;
  offers = result.offers;
  find('#hints').replaceChildren(
    ...hints.map(({ label, options }) => element('button', { onclick: () => controls.add(options) }, label)),
  );
  showFailures([]);
  showMessages(warnings, 'warning');
  controls.showSwitches(switches);
  frame.srcdoc = report;
  if (changes === 0) showState('equal', 'The documents are equal');
  else showState('different', plural(changes, 'change'));
}

function fail(failures: readonly Failure[]): void {
  showFailures(failures);
  frame.srcdoc = '';
  const isInput = failures.some(({ side }) => side !== undefined);
  showState('failed', isInput ? 'A document cannot be read' : 'The documents were not compared');
}

async function compare(): Promise<void> {
  let options: Options;
  controls.showChips();
  try {
    options = controls.options;
  } catch (error) {
    return fail([{ message: (error as Error).message }]);
  }
  controls.showSwitches(withPresets(options));
  if (panes.some((pane) => pane.isEmpty)) {
    showFailures([]);
    frame.srcdoc = '';
    return showState('empty', 'Paste or drop two XML documents');
  }
  const answer = await ask({ kind: 'compare', inputs: panes.map((pane) => pane.input), options });
  if (answer.kind === 'compared') showResult(answer);
  else if (answer.kind === 'failed') fail(answer.failures);
}

function changed(): void {
  cancel();
  // Hide the example button once there is any input, since the example would replace it.
  find('#example').hidden = panes.some((pane) => !pane.isEmpty);
  if (panes.every((pane) => !pane.isEmpty)) showState('busy', 'Comparing…');
  clearTimeout(pause);
  pause = setTimeout(compare, PAUSE_MS);
}

/** Office files start with the office preset. It is set only once, so that the user can take it away. */
let hasSeenOffice = false;

function documentChanged(): void {
  const isOffice = panes.some((pane) => OFFICE_FILE.test(pane.input.name));
  if (isOffice && !hasSeenOffice && !find<HTMLSelectElement>('[name=preset]').value) controls.add({ preset: 'office' });
  hasSeenOffice = isOffice;
  changed();
}

async function learn(): Promise<void> {
  showState('busy', 'Learning…');
  const answer = await ask({ kind: 'learn', inputs: panes.map((pane) => pane.input), options: controls.options });
  if (answer.kind === 'failed') return fail(answer.failures);
  if (answer.kind !== 'learned') return;
  if (Object.keys(answer.options).length > 0) return controls.add(answer.options);
  await compare();
  showMessages(['No rule was learned. What only one document has is never taken for noise.'], 'warning');
}

/** The page holds a schema's text, but the command and a config name its file. */
const portableOptions = (): Options => ({
  ...controls.options,
  ...(controls.options.schema && { schema: 'schema.xsd' }),
});

/** The command is shown too, since a browser may refuse the clipboard. */
function copyCommand(): void {
  const names = panes.map(({ input, root }) => (input.content instanceof File ? input.name : `${root.id}.xml`));
  // A browser does not tell a file's folder, and one name twice would compare a file with itself.
  const folderOf = (side: number): string => (names[0] === names[1] ? `${panes[side].root.id}/` : '');
  const files = names.map((name, side) => shellWord((folderOf(side) + name).replace(/^-/, './-')));
  const command = ['xmldiff', ...files, '--no-config', asFlags(portableOptions())].join(' ').trim();
  Object.assign(find('#command'), { textContent: command, hidden: false });
  navigator.clipboard?.writeText(command).catch(() => getSelection()?.selectAllChildren(find('#command')));
}

function saveConfig(): void {
  save(
    new Blob([`${JSON.stringify(portableOptions(), null, 2)}\n`], { type: 'application/json' }),
    'xmldiff.config.json',
  );
}

async function savePatch(): Promise<void> {
  const format = find<HTMLSelectElement>('#format').value as PatchFormat;
  const stem = panes[0].input.name.replace(/\.[^.]*$/, '');
  saving.disabled = true;
  const answer = await ask({ kind: 'patch', format });
  saving.disabled = false;
  if (answer.kind === 'patch') save(answer.patch, format === 'diffgram' ? `${stem}.xdl` : `${stem}.patch.xml`);
  else if (answer.kind === 'failed') showFailures(answer.failures);
}

/** Two files fill both sides. One goes where it was dropped, or else to the first side that is empty. */
function drop(files: readonly File[], target: Node): void {
  if (files.length > 2) return showMessages([`${files.length} files were dropped. Drop one or two.`], 'warning');
  if (files.length === 2) return panes.forEach((pane, side) => pane.set(files[side]));
  (panes.find(({ root }) => root.contains(target)) ?? panes.find((pane) => pane.isEmpty) ?? panes[1]).set(files[0]);
}

for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragenter' || type === 'dragover');
    if (type === 'drop') drop([...event.dataTransfer.files], event.target as Node);
  });
}

// The report's frame has no origin, so messages to it cannot name one.
frame.onload = (): void =>
  frame.contentWindow?.postMessage(new Map([...offers].map(([key, own]) => [key, own.map(({ label }) => label)])), '*');
addEventListener('message', ({ source, data }) => {
  const offer = source === frame.contentWindow ? offers.get(data?.key)?.[data.choice] : undefined;
  if (offer) controls.add(offer.options);
});

find('#learn').onclick = learn;
find('#copy-command').onclick = copyCommand;
find('#save-config').onclick = saveConfig;
find('#save-patch').onclick = savePatch;
find('#save-report').onclick = (): void => save(new Blob([frame.srcdoc], { type: 'text/html' }), 'report.html');
find('#example').onclick = (): void => panes.forEach((pane, side) => pane.set(EXAMPLE[side]));
find('#swap').onclick = (): void => {
  const contents = panes.map((pane) => pane.input.content).reverse();
  panes.forEach((pane, side) => pane.set(contents[side]));
};
find('#reset').onclick = (): void => {
  controls.reset();
  changed();
};
void compare();
