import type { Change } from '../../diff/changes/change';
import { describeCounts } from '../../diff/changes/wording';
import type { Diff } from '../../diff/diff';
import { indentUnit } from '../../patch/edit/indentation';
import { grouped, plural } from '../../util/text';
import { abridge, remainderOf } from '../../view/abridge';
import { changesOf, type Block } from '../../view/blocks';
import { CONTEXT } from '../../view/hunks';
import { listedHunks } from '../../view/listed';
import { isOldPlace, Picture } from '../../view/picture';
import { countsOf, type Hunk, type Row } from '../../view/rows';
import { Scene } from '../../view/scene';
import { withoutTabs } from '../../view/tabs';
import { hintsFor, type Hinted } from '../hints/hints';
import { asFlags, describeHints } from '../hints/spelling';
import { numberWidth } from '../text';
import { html } from './escape';
import { listItem, rowsFrom } from './item';
import { rowsMarkup, syntaxAt } from './rows';

/** What a page shows of one pair of files. */
export interface Section {
  /** The entries for the list of changes. */
  readonly items: string;
  readonly kinds: readonly Change['kind'][];
  readonly body: string;
}

export interface Budget {
  readonly changes: number;
  /** About how many bytes of each file go into folds. */
  readonly foldedBytes: number;
}

/** The assumed size of an average row. */
const BYTES_IN_A_ROW = 50;
/** A page has room for long lines. */
const REACH = { context: 2000, mark: 1000 };
/**
 * A long run of changed rows shows `CHANGED_ROWS` at each end and folds the rest. The fold holds up to `FOLDED_ROWS`.
 */
const [CHANGED_ROWS, FOLDED_ROWS] = [20, 1000];

const notesMarkup = (notes: readonly string[]): string =>
  notes.map((note) => note && `<p class=note>${html(note)}</p>`).join('');

const summaryOf = (subject: Hinted, noun: string): string[] => {
  const counts = countsOf(subject);
  return [
    counts.total === 0 ? `The ${noun} are equal.` : describeCounts(counts),
    ...describeHints(hintsFor(subject), asFlags).split('\n'),
  ];
};

/** A hunk whose rows are values, under its heading. */
function hunkMarkup({ place, remark, rows }: Hunk, anchor: string): string {
  const digits = Math.max(0, numberWidth(rows) - 1);
  const table =
    rows.length > 0
      ? `<div class=diff style="--gutter:${digits + 4}ch;--indent:100%">${rowsMarkup(rows, () => undefined)}</div>`
      : '';
  return `<div class=entry><a id=${anchor}></a><h3>${html(place)} <small>${html(remark)}</small></h3>${table}</div>\n`;
}

/** The section for changes that have no files to show, as in a package. `id` is the prefix for its HTML ids. */
export function listedSection(subject: Hinted, id: string, budget: Budget): Section {
  const abridged = abridge(subject, undefined, { hunks: budget.changes, rows: 20 * budget.changes, run: 200 });
  let [items, body] = [
    '',
    notesMarkup([...summaryOf(subject, 'packages'), remainderOf(abridged, '--format text shows all of it.').trim()]),
  ];
  abridged.hunks.forEach((hunk, at, all) => {
    if (hunk.part !== all[at - 1]?.part) {
      items += `<li class=file>${html(hunk.part!)}</li>`;
      body += `<h2>${html(hunk.part!)}</h2>`;
    }
    items += listItem({ ...hunk.first, part: hunk.part }, hunk.place, hunk.rows, `${id}-${at}`);
    body += hunkMarkup(hunk, `${id}-${at}`);
  });
  return { items, body, kinds: [...new Set(abridged.hunks.map(({ first }) => first.kind))] };
}

/** Both files side by side: the blocks that differ, some lines around each, and the rest in folds. */
class Table {
  markup = '';
  /** How many lines are left out altogether, not even in a fold. */
  leftOut = 0;

  /** A fold holds up to `foldRows` unchanged rows at each of its ends. */
  constructor(
    private readonly picture: Picture,
    private readonly foldRows: number,
  ) {}

  private paint(rows: readonly Row[]): string {
    const { files } = this.picture;
    return rowsMarkup(withoutTabs(rows), (row) => syntaxAt(files[row.new === undefined ? 0 : 1], row.offset!));
  }

  private omitted(lines: number): string {
    this.leftOut += Math.max(1, lines);
    return `<p class=out>${lines > 1 ? plural(lines, 'line') : 'Part of a line'} left out of this report</p>`;
  }

  /** Adds the unchanged lines between two blocks. At the start or end of the file, one of the blocks is undefined. */
  unchanged(previous: Block | undefined, next: Block | undefined): void {
    const {
      writer,
      files: [first, lines],
    } = this.picture;
    const [start, end] = [previous?.new.end ?? 0, next?.new.start ?? lines.length];
    const [shownHead, shownTail] = [previous ? CONTEXT : 0, next ? CONTEXT : 0];
    const to = lines.skip(start, shownHead + this.foldRows, end);
    const from = lines.skip(end, -(shownTail + this.foldRows), to);
    const head = writer.unchanged({ start, end: from === to ? end : to }, previous ? previous.oldAfter : 0);
    const tail =
      from === to
        ? head.splice(Math.max(shownHead, head.length - shownTail))
        : writer.unchanged({ start: from, end }, next ? next.oldBefore : first.length, true);
    const [above, below] = [head.splice(0, shownHead), tail.splice(Math.max(0, tail.length - shownTail))];
    const missing = from === to ? 0 : lines.number(from)! - lines.number(to)!;
    const middle = this.paint(head) + (from === to ? '' : this.omitted(missing)) + this.paint(tail);
    const isFolded = from !== to || head.length + tail.length > 2;
    const summary = `${from === to ? '' : 'the ends of '}${plural(head.length + missing + tail.length, 'line')}`;
    this.markup +=
      this.paint(above) +
      (isFolded ? `<details><summary>${summary}</summary>${middle}</details>` : middle) +
      this.paint(below);
  }

  changed(rows: readonly Row[], caption: string): void {
    const isLong = rows.length > 2 * CHANGED_ROWS + 2 && rows.every(({ sign }) => sign === rows[0].sign);
    const middle = isLong ? rows.slice(CHANGED_ROWS, -CHANGED_ROWS) : rows;
    const held =
      this.paint(middle.slice(0, FOLDED_ROWS)) +
      (middle.length > FOLDED_ROWS ? this.omitted(middle.length - FOLDED_ROWS) : '');
    const fold = `<details><summary>${plural(middle.length, 'more line')}</summary>${held}</details>`;
    this.markup += `<div>${caption}${isLong ? this.paint(rows.slice(0, CHANGED_ROWS)) + fold + this.paint(rows.slice(-CHANGED_ROWS)) : held}</div>`;
  }
}

/** The section for a diff of two documents. `id` is the prefix for its HTML ids. */
export function sectionOf(diff: Diff, names: readonly string[], id: string, budget: Budget): Section {
  const changes = diff.firstChanges.slice(0, budget.changes);
  const picture = new Picture(new Scene(diff), changes, REACH);
  const { blocks, files, scene } = picture;
  const fits = files.every(({ length }) => length <= budget.foldedBytes);
  const table = new Table(
    picture,
    fits ? Infinity : Math.ceil(Math.min(100, budget.foldedBytes / BYTES_IN_A_ROW / 4 / (blocks.length + 1))),
  );
  const anchors = new Map(changes.map((change, at) => [change, `${id}-${at}`]));
  // The list has the order of the page, so that stepping through it goes down.
  const items = new Map<Change, string>();
  const list = (change: Change, rows: readonly Row[], anchor = anchors.get(change)!): string => {
    items.set(change, listItem(change, scene.pathOf(change), rows, anchor));
    return `<a id=${anchor}></a>`;
  };
  const oldPlaces = new Set(blocks.filter(isOldPlace).map(({ move }) => move));
  blocks.forEach((block, at) => {
    table.unchanged(blocks[at - 1], block);
    const [rows, { move }] = [picture.rowsOf(block), block];
    if (!move)
      return table.changed(
        rows,
        changesOf(block)
          .map((change) => {
            const own = items.has(change) ? [] : rowsFrom(change, rows);
            // The changes of one spot may reach over several blocks.
            const comesLater = own.length === 0 && blocks[at + 1] && changesOf(blocks[at + 1]).includes(change);
            return items.has(change) || comesLater ? '' : list(change, own);
          })
          .join(''),
      );
    const { change } = move;
    const anchor = anchors.get(change);
    if (isOldPlace(block))
      table.changed(
        rows,
        `<a id=${anchor}-from></a><p class="link from"><a href=#${anchor}>↕ moved to line ${change.after!.line}</a></p>`,
      );
    else if (!items.has(change))
      table.changed(
        [],
        `${list(change, [])}<p class="link to"><a${oldPlaces.has(move) ? ` href=#${anchor}-from` : ''}>↕ moved from line ${change.before!.line}</a></p>`,
      );
  });
  table.unchanged(blocks.at(-1), undefined);
  // Changes that the files' lines do not show are listed after the table, with their values.
  const others = changes
    .filter((change) => !items.has(change))
    .map((change) => {
      const [hunk] = listedHunks([change], CONTEXT, REACH, (each) => scene.pathOf(each));
      list(change, hunk.rows);
      return hunkMarkup(hunk, anchors.get(change)!);
    });
  const notes = [
    ...summaryOf(diff, 'documents'),
    changes.length < diff.counts.total
      ? `Only ${grouped(changes.length)} are shown and marked; --format json lists them all.`
      : '',
    table.leftOut > 0
      ? `To keep this page small, ${plural(table.leftOut, 'line')} ${table.leftOut > 1 ? 'are' : 'is'} left out.`
      : '',
  ];
  const digits = Math.max(...files.map((lines) => String(lines.number(lines.length)).length));
  // Half a page has no room for four columns per level, so wide indentation is shown at half its width.
  const isWide = [diff.a, diff.b].some(({ tree }) => /\t| {4}/.test(indentUnit(tree) ?? ''));
  const head = names.map((name, side) => `<span>${'−+'[side]}</span><span>${html(name)}</span>`).join('');
  return {
    items: [...items.values()].join(''),
    kinds: [...new Set(changes.map(({ kind }) => kind))],
    body: `${notesMarkup(notes)}<div class=diff style="--gutter:${digits + 4}ch;--indent:${isWide ? 50 : 100}%"><p class=head>${head}</p>\n${table.markup}</div>${others.join('')}`,
  };
}
