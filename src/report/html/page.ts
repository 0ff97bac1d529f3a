import { sha256, utf8Of } from '#platform';
import type { Change } from '../../diff/changes/change';
import { VERBS } from '../../diff/changes/wording';
import type { Diff } from '../../diff/diff';
import type { Presentation } from '../palette';
import { html } from './escape';
import { SCRIPT } from './script';
import { sectionOf, type Section } from './section';
import { STYLE } from './style';

function navigation(items: string, kinds: readonly Change['kind'][]): string {
  const boxes = (Object.keys(VERBS) as Change['kind'][])
    .filter((kind) => kinds.includes(kind))
    .map((kind) => `<label><input type=checkbox value=${kind} checked> ${VERBS[kind]}</label>`);
  const search = '<input id=path type=search placeholder="Filter by path" aria-label="Filter by path">';
  return `<nav aria-label=Changes><div id=filters>${search}<div id=kinds>${boxes.join('')}</div></div><ol id=changes>\n${items}</ol></nav>`;
}

/** A whole page. Its policy lets it load nothing, and run no script but its own. */
export function pageOf(title: string, { items, kinds, body }: Section): string {
  const hash = sha256();
  hash.update(utf8Of(SCRIPT));
  const digest = btoa(String.fromCharCode(...hash.digest()));
  const steps =
    '<span id=count role=status></span><button id=previous>Previous<kbd>p</kbd></button><button id=next>Next<kbd>n</kbd></button>';
  return `<!doctype html>
<html lang=en>
<meta charset=utf-8>
<meta http-equiv=Content-Security-Policy content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${digest}'">
<meta name=viewport content="width=device-width, initial-scale=1">
<title>${html(title)}</title>
<style>${STYLE}</style>
<header><h1><small>xmldiff</small> ${html(title)}</h1>${items && steps}<button id=theme>Light / dark</button></header>
${items && navigation(items, kinds)}
<main tabindex=0>${body}</main>
<script>${SCRIPT}</script>
</html>
`;
}

export const formatHtml = (diff: Diff, { names }: Presentation): string =>
  pageOf(names.join(' → '), sectionOf(diff, names, 'c', { changes: 1000, foldedBytes: 300_000 }));
