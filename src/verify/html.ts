import { html } from '../report/html/escape';
import { pageOf } from '../report/html/page';
import { plural } from '../util/text';
import type { FileResult } from './check';
import { detailsOf, summaryOf, type Outcome } from './outcome';

/** Past this much HTML, further files are only listed. */
const LARGEST_PAGE = 1e7;

export function htmlReport(outcome: Outcome): string {
  const { files, expected, actual } = outcome;
  let [items, sections] = ['', ''];
  const row = (file: FileResult, id: string): string => {
    const { path, status, tally, section } = file;
    const details =
      section?.body ??
      detailsOf(outcome, file).replace(
        /.+/s,
        (text) => `<pre>${text.trimEnd().split('\n').map(html).join('\n')}</pre>`,
      );
    const shown = details !== '' && sections.length < LARGEST_PAGE;
    if (shown) sections += `<h2 id=${id}><em class=${status}>${status}</em> ${html(path)}</h2>${details}\n`;
    if (shown && section) items += `<li class=file>${html(path)}</li>${section.items}`;
    const remark = [tally && plural(tally.total, 'change'), details && !shown && 'left out of this report']
      .filter(Boolean)
      .join('; ');
    return `<tr><td><em class=${status}>${status}</em><td>${shown ? `<a href=#${id}>${html(path)}</a>` : html(path)}<td>${remark}\n`;
  };
  const rows = files.map((file, at) => ({ equal: file.status === 'equal', markup: row(file, `file-${at}`) }));
  const table = (equal: boolean): string => {
    const own = rows.filter((each) => each.equal === equal).map(({ markup }) => markup);
    const markup = `<table><tr><th>Status<th>File<th>\n${own.join('')}</table>`;
    return own.length === 0
      ? ''
      : equal
        ? `<details><summary>${plural(own.length, 'equal file')}</summary>${markup}</details>`
        : markup;
  };
  const body = `<p class=note>${html(summaryOf(outcome))}</p>${table(false)}${table(true)}${sections}`;
  return pageOf(`${expected} → ${actual}`, {
    items,
    kinds: files.flatMap(({ section }) => section?.kinds ?? []),
    body,
  });
}
