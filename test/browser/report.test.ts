import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { useFolder } from '../support/command';

const { at, write, xmldiffProcess } = useFolder();
let browser;
let page;
let events;

beforeAll(
  async () => (browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' })),
);
afterAll(() => browser.close());
afterEach(async () => {
  await page.close();
  expect(events).toEqual([pathToFileURL(at('report.html')).href]);
});

/** Opens a report, and notes each request, error and dialog. */
async function open(args, options = {}) {
  xmldiffProcess([...args, '--format', 'html', '-o', 'report.html']);
  page = await browser.newPage(options);
  events = [];
  page.on('request', (request) => events.push(request.url()));
  for (const name of ['pageerror', 'dialog', 'console'])
    page.on(name, (event) => events.push(`${name}: ${event.text?.() ?? event}`));
  await page.goto(pathToFileURL(at('report.html')).href);
}

const item = (id, text = `text ${id}`) => `\n  <item id="${id}">${text}</item>`;
const items = Array.from({ length: 60 }, (_, id) => item(id));
const listed = () => page.locator('#changes li:visible em').allTextContents();
const current = () => page.locator('.current').innerText();

describe('a pair', () => {
  beforeEach(() => {
    write('a.xml', `<list at="1">${items.join('')}\n</list>`);
    write(
      'b.xml',
      `<list at="2">${items.with(10, item(10, 'prose 10')).toSpliced(50, 0, items[30], item('new')).toSpliced(30, 1).join('')}\n</list>`,
    );
  });
  const args = ['a.xml', 'b.xml', '--ignore', '//@at'];

  test.each([true, false])('folds open on a click or a key (with scripts: %s)', async (javaScriptEnabled) => {
    await open(args, { javaScriptEnabled });
    const hidden = page.getByText('text 20').first();
    const fold = page.locator('details', { has: hidden }).locator('summary');
    const seen = [await hidden.isVisible()];
    await fold.click();
    seen.push(await hidden.isVisible());
    await fold.press('Enter');
    expect([...seen, await hidden.isVisible()]).toEqual([false, true, false]);
  });

  test('changed words are marked by more than colour but not struck through, and ignored ones not at all', async () => {
    await open(args);
    const marks = await page.$$eval('.w', (all) =>
      all.map((mark) => [
        mark.textContent,
        getComputedStyle(mark).borderBottomStyle,
        getComputedStyle(mark).textDecorationLine,
      ]),
    );
    expect(marks).toEqual([
      ['text', 'dotted', 'none'],
      ['prose', 'solid', 'none'],
    ]);
    expect(await page.locator('span.del, span.ins, span.mov').allTextContents()).toEqual([
      '12 −',
      '12 +',
      '32 ↕',
      '51 ↕',
      '52 +',
    ]);
  });

  test('the list filters by kind and path, and n and p step through what is left', async () => {
    await open(args);
    expect(await listed()).toEqual(['changed', 'moved', 'added']);
    await page.getByLabel('moved').uncheck();
    const visited = [];
    for (const key of 'nnpp') {
      await page.keyboard.press(key);
      visited.push(/prose|new/.exec(await current())?.[0]);
    }
    expect(visited).toEqual(['prose', 'new', 'prose', 'new']);
    await page.getByLabel('Filter by path').pressSequentially("'new'");
    expect([await listed(), await page.locator('#count').innerText()]).toEqual([['added'], '1 of 1']);
  });

  test('a narrow screen gets one column, with each unchanged line once', async () => {
    await open(args, { viewport: { width: 390, height: 800 } });
    const cells = await page
      .locator('.diff code:visible')
      .evaluateAll((all) => all.map((cell) => [cell.textContent.trim(), cell.getBoundingClientRect().left]));
    expect(new Set(cells.map(([, left]) => left)).size).toBe(1);
    expect(cells.map(([text]) => text).filter((text) => /id="(9|10)"/.test(text))).toEqual(
      [item(9), item(10), item(10, 'prose 10')].map((text) => text.trim()),
    );
  });

  test('a move links each of its ends to the other', async () => {
    await open(args);
    await page.getByText('moved to line 51').click();
    expect(await current()).toContain('moved from line 32');
    await page.getByText('moved from line 32').click();
    expect(await current()).toContain('moved to line 51');
  });

  test('it follows the system into the dark, and can be switched back', async () => {
    await open(args, { colorScheme: 'dark' });
    const background = () => page.$eval('body', (body) => getComputedStyle(body).backgroundColor);
    const before = await background();
    await page.getByText('Light / dark').click();
    expect([before, await background()]).toEqual(['rgb(20, 23, 28)', 'rgb(255, 255, 255)']);
  });
});

const IMAGE = '<img src=x onerror=alert(1)>';
const hostile = (n) =>
  `<r><v id="&quot;>${IMAGE.replace('<', '&lt;')}"><![CDATA[</code><script>alert(${n})</script>]]></v><!--${IMAGE} ${n}--></r>`;

test('markup in a value, a comment and a file name is shown as text', async () => {
  write(`${IMAGE}.xml`, hostile(1));
  write('b.xml', hostile(2));
  await open([`${IMAGE}.xml`, 'b.xml']);
  expect([await page.locator('img').count(), await page.locator('script').count(), await page.title()]).toEqual([
    0,
    1,
    `${IMAGE}.xml → b.xml`,
  ]);
  const column = async (place) =>
    (await page.locator(`code:nth-child(${place})`).allTextContents()).map((row) => row.trim());
  expect([(await column(2)).join(''), (await column(4)).join('')]).toEqual([hostile(1), hostile(2)]);
});

test("verify's page has an index of files that leads to each", async () => {
  for (const [name, content] of Object.entries({
    [`e/${IMAGE}.xml`]: hostile(1),
    [`a/${IMAGE}.xml`]: hostile(2),
    'e/bad.xml': IMAGE,
    'a/bad.xml': '<r/>',
    'e/same.xml': '<r/>',
    'a/same.xml': '<r/>',
    'e/gone.xml': '<r/>',
  }))
    write(name, content);
  await open(['verify', 'e', 'a']);
  const rows = await page.$$eval('tr:has(td)', (all) =>
    all.map((row) => `${row.cells[0].textContent} ${row.cells[1].textContent}`),
  );
  expect(rows).toEqual([`different ${IMAGE}.xml`, 'error bad.xml', 'missing gone.xml', 'equal same.xml']);
  await page.getByRole('link', { name: 'bad.xml' }).click();
  expect(await page.locator(':target + pre').innerText()).toContain(IMAGE);
  await page.keyboard.press('n');
  expect([await current(), await page.locator('img').count()]).toEqual([expect.stringContaining('alert(2)'), 0]);
});
