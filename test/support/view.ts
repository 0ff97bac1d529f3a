// The two laws of the view, for generated pairs and for real ones.
import { diffXml } from '../../src';
import { WHOLE_DIFF } from '../../src/api/compare';
import { printable } from '../../src/util/text';
import { hunksOf } from '../../src/view/hunks';
import { linesOfPair } from '../../src/view/lines';
import { textOfRow } from '../../src/view/rows';

/** A row spells out the characters that cannot be seen, so both it and its line are compared without those. */
const bare = (text) =>
  printable(text.replace(/[\s·→↵\p{Zs}\p{Cf}\p{Default_Ignorable_Code_Point}]/gu, '')).replace(/<U\+[\dA-F]{4,}>/g, '');

/** Whether a row is a line, where each … may stand for a stretch of it. */
function spells(row, line) {
  let at = 0;
  const pieces = bare(row).split('…');
  return (
    pieces.every(
      (piece, index) => ((at = line.indexOf(piece, at)) === 0 || (at > 0 && index > 0)) && (at += piece.length) >= 0,
    ) && line.endsWith(pieces.at(-1))
  );
}

/** What is wrong with the view of two documents, as a list of sentences. */
export function faultsOfView(a, b, options = {}) {
  const diff = diffXml(a, b, options)[WHOLE_DIFF];
  const files = linesOfPair(diff.a, diff.b);
  const lines = files.map((file) => file.text({ start: 0, end: file.length }).split(/\r\n|[\r\n]/));
  const hunks = [...hunksOf(diff)];
  const faults = [];
  const rows = hunks.flatMap((hunk) => hunk.rows);

  for (const row of rows) {
    const [side, number] = row.sign === '-' ? [0, row.old] : [1, row.new];
    if (number === undefined || files[side].isLaidOut) continue;
    const text = textOfRow(row.sign === '~' ? { ...row, parts: row.parts.filter(({ mark }) => mark !== '-') } : row);
    if (!spells(text, bare(lines[side][number - 1]))) faults.push(`Row ${row.sign}${number} is not that line: ${text}`);
  }

  const shown = hunks.reduce((sum, { count }) => sum + count, 0);
  if (shown !== diff.changes.length) faults.push(`${shown} of ${diff.changes.length} changes are shown.`);

  // The lines that each change concerns. A node that comes or goes may bring its parent's tags, or the line that it stood in.
  const concerned = ['before', 'after'].map((side, at) => {
    const { tree } = [diff.a, diff.b][at];
    return diff.changes.flatMap((change) => {
      if (!change[side]) return [];
      const node = diff.nodeAt(change[side]);
      const holder = change.kind === 'change' && !tree.isText(node) ? node : tree.parent(node);
      return [[tree.start(holder), tree.end(holder)].map((offset) => tree.source.position(offset).line)];
    });
  });
  for (const row of rows) {
    const [side, number] = row.sign === '-' ? [0, row.old] : [1, row.new];
    const isMarked =
      (row.sign === '-' || row.sign === '+') && row.parts.some(({ mark }) => mark) && number !== undefined;
    const mayBeTags = diff.changes.some(({ kind }) => kind === (side ? 'remove' : 'add') || kind.endsWith('wrap'));
    if (isMarked && !mayBeTags && !concerned[side].some(([from, to]) => number >= from && number <= to))
      faults.push(`Row ${row.sign}${number} is marked, but holds no change.`);
  }
  return faults;
}
