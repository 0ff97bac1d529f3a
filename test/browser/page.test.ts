// The page that `xmldiff page` writes, opened from disk.
import * as fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { main, useFolder } from '../support/command';
import { excelFile, SALES } from '../support/office';

const { at, read, spawn, write, xmldiffProcess } = useFolder();
let browser, page, trouble;

beforeAll(
  async () => (browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' })),
);
afterAll(() => browser.close());
beforeEach(async () => {
  expect(xmldiffProcess('page -o xmldiff.html')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  const url = pathToFileURL(at('xmldiff.html')).href;
  page = await browser.newPage();
  trouble = [];
  page.context().on('request', (request) => {
    if (request.url() !== url && !/^(blob|data):/.test(request.url())) trouble.push(request.url());
  });
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
  await page.goto(url);
});
afterEach(async () => {
  await page.close();
  expect(trouble).toEqual([]);
});

const statusIs = (text) => page.locator('#status').getByText(text, { exact: true }).waitFor({ timeout: 100_000 });
const box = (name) => page.getByRole('textbox', { name, exact: true });
const report = () => page.frameLocator('#report');

/** Drags files in from outside the browser, as a file manager does. */
async function drop(target, ...names) {
  const { x, y } = await page.locator(target).boundingBox();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: names.map((name) => at(name)), dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: x + 5, y: y + 5, data });
}

async function saved(button) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText(button).click()]);
  await download.saveAs(at(download.suggestedFilename()));
  return download.suggestedFilename();
}

test.each(['diffgram', 'rfc5261'])('two dropped files and an option give a %s that applies', async (format) => {
  const latin = (word) => `<?xml version="1.0" encoding="ISO-8859-1"?>\r\n<r><!--old--><a k='é'>${word}</a></r>`;
  write('a.xml', Buffer.from(latin('one'), 'latin1'));
  write('b.xml', '<r><!--new--><a k="é">two</a></r>');
  await drop('h1', 'a.xml', 'b.xml');
  await statusIs('2 changes');
  await page.getByLabel('Ignore comments').check();
  await statusIs('1 change');
  await report().locator('#changes').getByText('/a/text()').waitFor();
  await page.getByLabel('Patch format').selectOption(format);
  expect(xmldiffProcess(['patch', 'a.xml', await saved('Save patch'), '-o', 'out.xml']).status).toBe(0);
  expect(fs.readFileSync(at('out.xml'), 'latin1')).toBe(latin('two'));
  expect(read(await saved('Save report'))).toContain('a.xml → b.xml');
});

test('the example works, and so does the script of the report', async () => {
  await page.getByText('Show an example').click();
  await statusIs('5 changes');
  await report().getByRole('button', { name: 'Next' }).click();
  expect(await report().locator('#count').textContent()).toMatch(/^1 of/);
});

test('presets and rules apply, a bad rule is explained, and a reset undoes them', async () => {
  await box('Before').fill('<p:r xmlns:p="u"><v>1</v></p:r>');
  await box('After').fill('<q:r xmlns:q="u"><v>1.1</v></q:r>');
  await page.getByLabel('Preset').selectOption('soap');
  await statusIs('1 change');
  expect(await page.getByLabel('Ignore prefixes').isChecked()).toBe(true);
  await page.getByText('All options and rules').click();
  await page.locator('[name=tolerance]').fill('//v[. > 0]=0.2\n');
  await statusIs('The documents are equal');
  await page.locator('[name=ignore]').fill('//none');
  await page.getByText('the ignore rule //none selects nothing').waitFor();
  await page.locator('[name=ignore]').fill('//v[');
  await page.getByText('is not XPath 1.0').waitFor();
  expect(await page.getByText('Save patch').isDisabled()).toBe(true);
  await page.getByText('Reset the options').click();
  await page.locator('[data-state=different]').waitFor();
  expect(await page.getByLabel('Ignore prefixes').isChecked()).toBe(false);
});

test('a parse error is shown under its document, at its line', async () => {
  await box('Before').fill('<r/>');
  await box('After').fill(`<r>\n${'<a/>\n'.repeat(50)}<b>𝒳</c>\n</r>`);
  await page.getByText('Go to line 52').click();
  expect(await page.locator('#after .failure').textContent()).toContain('after:52:5');
  expect(await page.locator('#before .failure').isHidden()).toBe(true);
  const selected = (area) => [area.value.slice(area.selectionStart, area.selectionEnd), area.scrollTop > 0];
  expect(await box('After').evaluate(selected)).toEqual(['</c>', true]);
});

test('names and content stay text', async () => {
  write('<img src=x>.xml', '<r><![CDATA[<img src=x>]]></r>');
  await box('Before').fill('<r/>');
  await drop('#after', '<img src=x>.xml');
  await statusIs('1 change');
  await report().locator('h1').getByText('<img src=x>.xml').waitFor();
  expect([await page.locator('img').count(), await report().locator('img').count()]).toEqual([0, 0]);
});

test('a 20 MB pair is compared in a worker, while the page still answers', async () => {
  const rows = Array.from({ length: 400_000 }, (_, id) => `<row id="${id}"><name>some more words</name></row>\n`);
  for (const value of [1, 2]) write(`${value}.xml`, `<r>${rows.join('')}<v>${value}</v></r>`);
  // A frame that is drawn between the question and the answer shows that the work is not on this thread.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (question) {
      postMessage.call(this, question);
      requestAnimationFrame(() => (globalThis.stateWhenDrawn = document.body.dataset.state));
    };
  });
  await drop('h1', '1.xml', '2.xml');
  await statusIs('1 change');
  expect(await page.evaluate(() => globalThis.stateWhenDrawn)).toBe('busy');
});

test('two workbooks start with the office preset, and give their changed cell but no patch', async () => {
  write('a.xlsx', await excelFile());
  write('b.xlsx', await excelFile({ rows: SALES.with(0, ['kiwi', 1, 2.5]) }));
  await drop('h1', 'a.xlsx', 'b.xlsx');
  await page.locator('#chips').getByText('--preset office').waitFor();
  await statusIs('1 change');
  await report().locator('#changes').getByText('Sales!A2').click();
  expect(await report().locator('.current code').allTextContents()).toEqual(['pear', 'kiwi']);
  await page.getByText('Save patch').click();
  await page.getByText('is a patch for one XML document').waitFor();
});

describe('two noisy files', () => {
  const run = (at, x, tags, note) =>
    `<run at="${at}">\n<p x="${x}"/>\n<p x="7"/>\n<tags>${tags.map((tag) => `<tag>${tag}</tag>`).join('')}</tags>\n<!--${note}-->\n</run>`;
  const choose = (path, label) => report().locator(`li[data-path*="${path}"] select`).selectOption({ label });
  beforeEach(async () => {
    write('a.xml', run('2026-03-01T09:30:11Z', '0.3', ['a', 'b', 'c'], 'made on alpha'));
    write("b's.xml", run('2026-03-01T09:41:52Z', '0.3004', ['c', 'a', 'b'], 'made on gamma'));
    await drop('h1', 'a.xml', "b's.xml");
    await statusIs('4 changes');
  });

  async function expectCommandToAgree() {
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.getByText('Copy as command').click();
    const command = await page.evaluate(() => navigator.clipboard.readText());
    const script = `xmldiff() { "$NODE" "$MAIN" "$@"; }; ${command}`;
    const env = { ...process.env, NODE: process.execPath, MAIN: main };
    expect(spawn('sh', ['-c', script], { env })).toMatchObject({ status: 0, stderr: '' });
    await saved('Save config');
    expect(xmldiffProcess(['a.xml', "b's.xml"]).status).toBe(0);
  }

  test('become equal through the menus and a hint, and the copied command agrees', async () => {
    await choose('/@at', 'Ignore this');
    await statusIs('3 changes');
    await choose('/@x', 'Allow a tolerance of 0.001');
    await statusIs('2 changes');
    await choose('/tags/', 'Allow any order here');
    await statusIs('1 change');
    await page.locator('#hints').getByText('Only comments differ').click();
    await statusIs('The documents are equal');
    await expectCommandToAgree();
    await page.getByLabel('Remove --unordered /run/tags').click();
    await statusIs('1 change');
  });

  test('become equal with one click, and the copied command agrees', async () => {
    await page.getByText('These two mean the same').click();
    await statusIs('The documents are equal');
    expect(await page.locator('#chips code').allTextContents()).toContain('--unordered /run/tags');
    await expectCommandToAgree();
  });
});
