import type { Change } from '../../diff/changes/change';
import type { Diff } from '../../diff/diff';
import { indentUnit } from '../../patch/edit/indentation';
import { groupBy } from '../../util/collections';
import { grouped, plural } from '../../util/text';
import { describeCounts } from '../entries/entry';
import { hintsFor } from '../hints/hints';
import { asFlags, describeHints } from '../hints/spelling';
import { html } from './escape';
import { listItem } from './item';
import { Pane } from './pane';
import { locate, type Spot } from './spots';
import { Table } from './table';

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

/** What a row is taken to hold, and the most HTML that the spots of one change are taken to need. */
const BYTES_IN_A_ROW = 50;
const BYTES_FOR_A_CHANGE = 12_000;

/** `id` starts the ids of its elements. */
export function sectionOf(diff: Diff, names: readonly string[], id: string, budget: Budget): Section {
  const { matching } = diff;
  const changes = diff.firstChanges.slice(0, budget.changes);
  const { counts } = diff;
  const { spots, strokes } = locate(diff, changes);
  const panes = [new Pane(matching.a.tree, strokes[0], 'del'), new Pane(matching.b.tree, strokes[1], 'ins')] as const;
  const fits = panes.every(({ length }) => length <= budget.foldedBytes);
  const table = new Table(
    panes,
    fits ? Infinity : Math.ceil(Math.min(100, budget.foldedBytes / BYTES_IN_A_ROW / 4 / (spots.length + 1))),
  );

  const anchorOf = (change: number, move?: Spot['move']): string => `${id}-${change}${move === 'from' ? '-from' : ''}`;
  const caption = ({ change, move }: Spot): string => {
    if (!move) return '';
    const { before, after } = changes[change];
    const [text, other] =
      move === 'from'
        ? [`moved to line ${after!.line}`, 'to' as const]
        : [`moved from line ${before!.line}`, 'from' as const];
    return `<p class="link ${move}"><a href=#${anchorOf(change, other)}>↕ ${text}</a></p>`;
  };
  const placed = spots.map((spot) => ({ spot, rows: table.rowsOf(spot) }));
  placed.sort((p, q) => p.rows[1].start - q.rows[1].start || p.rows[0].start - q.rows[0].start);
  // Spots in the same rows are shown once, and all their changes lead there.
  const blocks: (typeof placed)[] = [];
  for (const each of placed) {
    const [first] = blocks.at(-1) ?? [];
    const inside =
      first &&
      each.rows[1].end <= first.rows[1].end &&
      each.rows[1].start < first.rows[1].end &&
      table.isShort(first.rows);
    const facing = first && each.rows[0].start >= first.rows[0].start && each.rows[0].end <= first.rows[0].end;
    if (inside && (facing || first.spot.move === 'to')) blocks.at(-1)!.push(each);
    else blocks.push([each]);
  }
  const anchors = new Set<string>();
  for (const block of blocks) {
    if (table.markup.length > budget.changes * BYTES_FOR_A_CHANGE) break;
    const fresh = [...new Set(block.map(({ spot }) => anchorOf(spot.change, spot.move)))].filter(
      (anchor) => !anchors.has(anchor),
    );
    for (const anchor of fresh) anchors.add(anchor);
    table.show(
      block[0].rows,
      fresh.map((anchor) => `<a id=${anchor}></a>`).join('') + block.map(({ spot }) => caption(spot)).join(''),
    );
  }
  table.finish();

  // The list has the order of the page, so that stepping through it goes down.
  const byAnchor = new Map(changes.map((change, at) => [anchorOf(at), change]));
  const shown = [...anchors].flatMap((anchor) =>
    byAnchor.has(anchor) ? { anchor, change: byAnchor.get(anchor)! } : [],
  );
  const notes = [
    counts.total === 0 ? 'The documents are equal.' : describeCounts(counts),
    ...describeHints(hintsFor(diff), asFlags).split('\n'),
    shown.length < counts.total
      ? `Only ${grouped(shown.length)} are shown and marked; --format json lists them all.`
      : '',
    table.leftOut.some(Boolean)
      ? `To keep this page small, ${table.leftOut.map((lines, side) => `${plural(lines, 'line')} of ${names[side]}`).join(' and ')} are left out.`
      : '',
  ];
  const digits = Math.max(...panes.map((pane) => String(pane.lineAt(pane.length)).length));
  // Half a page has no room for four columns a level.
  const wide = [matching.a, matching.b].some(({ tree }) => /\t| {4}/.test(indentUnit(tree) ?? ''));
  const head = names.map((name, side) => `<span>${'−+'[side]}</span><span>${html(name)}</span>`).join('');
  return {
    items: shown.map(({ change, anchor }) => listItem(diff, change, anchor)).join(''),
    kinds: [...groupBy(shown, ({ change }) => change.kind).keys()],
    body: `${notes.map((note) => note && `<p class=note>${html(note)}</p>`).join('')}<div class=diff style="--gutter:${digits + 4}ch;--indent:${wide ? 50 : 100}%"><p class=head>${head}</p>\n${table.markup}</div>`,
  };
}
