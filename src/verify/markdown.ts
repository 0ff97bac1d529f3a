import { describeTally } from '../diff/changes/wording';
import { changesBlock, codeBlock, codeSpan, LARGEST_MARKDOWN } from '../report/markdown';
import { plural } from '../util/text';
import { detailsOf, namesOf, summaryOf, type Outcome } from './outcome';

/**
 * The report's size is limited. Each file gets an even share of it, but at least this many bytes. If the limit is
 * reached, the remaining files are left out.
 */
const SMALLEST_SHARE = 2000;
/** Kept free for the line that says how many files are left out. */
const LAST_LINE = 100;

export function markdownReport(outcome: Outcome): string {
  const files = outcome.files.filter(({ status }) => status !== 'equal');
  let report = `${codeSpan(outcome.expected)} → ${codeSpan(outcome.actual)}: ${summaryOf(outcome, codeSpan)}\n`;
  for (const [at, file] of files.entries()) {
    const room = LARGEST_MARKDOWN - LAST_LINE - Buffer.byteLength(report);
    const head = `\n**${file.status}** ${codeSpan(file.path)}${file.tally ? `: ${describeTally(file.tally)}` : ''}\n`;
    const share = Math.max(SMALLEST_SHARE, room / (files.length - at)) - Buffer.byteLength(head) - 1;
    const details = file.abridged
      ? changesBlock(file.abridged, file.hints!, namesOf(outcome, file), share)
      : detailsOf(outcome, file).replace(/.+/s, codeBlock);
    const section = head + (details && `\n${details}`);
    if (Buffer.byteLength(section) > room)
      return `${report}\n… and ${plural(files.length - at, 'more file')}. \`--format text\` lists them all.\n`;
    report += section;
  }
  return report;
}
