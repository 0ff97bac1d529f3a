// The rows colour their syntax with one-letter elements, which halves the size of the page: b is a tag, i an attribute
// name, q a value, s a comment, and u indentation.
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: light-dark(#fff, #14171c); --panel: light-dark(#f5f6f8, #1c2027); --line: light-dark(#d9dde3, #343b46);
  --text: light-dark(#1d232b, #dfe4ea); --quiet: light-dark(#5b6573, #9aa5b3); --accent: light-dark(#1558c0, #7db3ff);
  --del: light-dark(#fdeeee, #361f23); --del-strong: light-dark(#f7bfc1, #752e35); --del-text: light-dark(#a6202b, #ff9ba1);
  --ins: light-dark(#e9f8ee, #182e22); --ins-strong: light-dark(#a9e6bc, #215e39); --ins-text: light-dark(#146c34, #7fdc9f);
  --mov: light-dark(#f0edfd, #27233d); --mov-text: light-dark(#5b3fc4, #bfb0ff);
  --tag: light-dark(#1b4f9c, #8cbcff); --name: light-dark(#7d3f9b, #d9aaf2); --value: light-dark(#8a4300, #f0bd85);
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
}
* { box-sizing: border-box; }
[hidden], :root:not(.live) :is(#filters, button, #count, kbd) { display: none !important; }
body { margin: 0; height: 100vh; display: grid; grid-template: auto minmax(0, 1fr) / auto minmax(0, 1fr);
  background: var(--page); color: var(--text); font: 14px/1.45 system-ui, sans-serif; }
a { color: var(--accent); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
header { grid-column: 1 / -1; display: flex; gap: 8px; align-items: center; padding: 10px 16px; border-bottom: 1px solid var(--line); }
h1 { flex: 1; margin: 0; font-size: 16px; font-weight: 600; overflow-wrap: anywhere; }
h1 small { margin-right: 10px; font: inherit; color: var(--quiet); }
h2 { margin: 28px 0 0; font-size: 15px; overflow-wrap: anywhere; }
button, input[type=search] { padding: 4px 10px; border: 1px solid var(--line); border-radius: 6px; background: var(--page); color: inherit; font: inherit; }
button { cursor: pointer; white-space: nowrap; }
button:hover { background: var(--panel); }
kbd { margin-left: 4px; color: var(--quiet); font: 12px var(--mono); }
#count { color: var(--quiet); white-space: nowrap; }
nav { width: min(320px, 26vw); display: flex; flex-direction: column; border-right: 1px solid var(--line); background: var(--panel); }
#filters { padding: 12px; border-bottom: 1px solid var(--line); }
#path { width: 100%; }
#kinds { display: flex; flex-wrap: wrap; gap: 2px 12px; margin-top: 8px; }
#changes { margin: 0; padding: 0; overflow: auto; list-style: none; }
#changes a { display: grid; grid-template-columns: 1fr auto; padding: 7px 12px; border-bottom: 1px solid var(--line); color: inherit; text-decoration: none; }
#changes a:hover, #changes [aria-current] a { background: var(--page); }
#changes [aria-current] a { box-shadow: inset 4px 0 var(--accent); }
#changes li:has(select) { border-bottom: 1px solid var(--line); } #changes li:has(select) a { border: 0; padding-bottom: 4px; }
#changes select { width: 110px; margin: 0 12px 8px; padding: 2px; border: 1px solid var(--line); border-radius: 6px; background: var(--page); color: var(--accent); font: 12px system-ui, sans-serif; }
#changes .file { padding: 10px 12px 4px; font-weight: 600; overflow-wrap: anywhere; }
#changes span { grid-column: 1 / -1; color: var(--quiet); font: 12px/1.4 var(--mono); overflow-wrap: anywhere; }
#changes samp { grid-column: 1 / -1; overflow: hidden; font: 12px/1.5 var(--mono); text-overflow: ellipsis; white-space: pre; }
#changes mark { color: var(--text); }
samp.del { color: var(--del-text); } samp.del mark { background: var(--del-strong); }
samp.ins { color: var(--ins-text); } samp.ins mark { background: var(--ins-strong); }
#changes strong { color: var(--text); font-weight: 400; }
#changes small { color: var(--quiet); }
em { font-style: normal; font-weight: 600; color: var(--accent); }
em:is(.add, .wrap, .equal, .added, .updated, .pruned) { color: var(--ins-text); }
em:is(.remove, .unwrap, .different, .invalid, .missing, .unexpected, .error) { color: var(--del-text); }
em.move { color: var(--mov-text); }
main { grid-column: 2; padding: 0 16px 24px; overflow: auto; scroll-padding-top: 40px; }
.note { margin: 12px 0; overflow-wrap: anywhere; }
.note + .note { margin-top: -8px; color: var(--quiet); }
pre { margin: 8px 0; padding: 10px 12px; border-radius: 6px; background: var(--panel); font: 12.5px/1.5 var(--mono); overflow: auto; }
.entry { margin-top: 12px; padding: 4px 8px 1px; overflow-wrap: anywhere; }
.entry h3 { margin: 0 0 4px; font: 600 13px/1.5 var(--mono); }
.entry small { color: var(--quiet); font: 13px system-ui, sans-serif; }
table { border-collapse: collapse; }
th, td { padding: 3px 24px 3px 0; border-bottom: 1px solid var(--line); text-align: left; overflow-wrap: anywhere; }
summary { cursor: pointer; }
main > details { margin-top: 8px; }
.diff { border: 1px solid var(--line); font: 12.5px/1.55 var(--mono); }
.diff p { margin: 0; display: grid; grid-template-columns: repeat(2, var(--gutter) minmax(0, 1fr)); }
.diff span { padding: 0 .6ch; color: var(--quiet); text-align: right; white-space: pre; user-select: none; }
.diff span:nth-child(3) { border-left: 1px solid var(--line); }
.diff code { display: flex; padding: 0 1ch 0 .5ch; font: inherit; white-space: pre-wrap; overflow-wrap: anywhere; }
.diff u { flex: none; max-width: 40%; overflow: hidden; white-space: pre; text-decoration: none; tab-size: 4; font-size: var(--indent); }
.diff bdi { min-width: 0; direction: ltr; tab-size: 4; }
.diff .head { position: sticky; top: 0; z-index: 1; border-bottom: 1px solid var(--line); background: var(--panel); line-height: 2.2; }
.diff .head :nth-child(even) { color: var(--text); font-weight: 600; text-align: left; white-space: normal; overflow-wrap: anywhere; user-select: auto; }
.diff .del { background: var(--del); } .diff span.del { color: var(--del-text); }
.diff .ins { background: var(--ins); } .diff span.ins { color: var(--ins-text); }
.diff .mov { background: var(--mov); } .diff span.mov { color: var(--mov-text); }
.diff :is(.no, .link) { background: var(--panel); }
.diff :is(b, i, q, s) { font: inherit; text-decoration: none; quotes: none; }
.diff b { color: var(--tag); } .diff i { color: var(--name); } .diff q { color: var(--value); } .diff s { color: var(--quiet); }
del, ins { text-decoration: none; }
del.w { background: var(--del-strong); border-bottom: 2px dotted var(--del-text); }
ins.w { background: var(--ins-strong); border-bottom: 2px solid var(--ins-text); }
.diff .w * { color: var(--text); }
.diff summary, .diff .out { display: block; padding: 2px 12px; background: var(--panel); color: var(--quiet); font-family: system-ui, sans-serif; text-align: center; }
.diff summary { border-block: 1px solid var(--line); color: var(--accent); }
.diff summary::before { content: '▸ Show '; }
.diff [open] > summary::before { content: '▾ Hide '; }
.diff .link a { padding: 0 .5ch; background: var(--mov); color: var(--mov-text); font-family: system-ui, sans-serif; }
.diff .from a { grid-column: 1 / 3; padding-left: var(--gutter); } .diff .to a { grid-column: 3 / 5; padding-left: var(--gutter); }
.current { position: relative; outline: none; }
.current::after { content: ''; position: absolute; inset: -1px; border: 2px solid var(--accent); pointer-events: none; }
@media (max-width: 800px) {
  .diff u { max-width: 20%; }
  body { grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr); }
  header { flex-wrap: wrap; } h1 { flex-basis: 100%; }
  nav { width: auto; max-height: 30vh; border: 0; } main { grid-column: 1; grid-row: 3; padding: 0 4px; }
  .diff p { grid-template-columns: var(--gutter) minmax(0, 1fr); }
  .diff p:not(.head) > :is(span, code):nth-child(-n+2):not([class]), .diff .no, kbd { display: none; }
  .diff span:nth-child(3) { border: 0; } .diff .head { position: static; line-height: 1.6; }
  .diff .link a { grid-column: 1 / 3; }
}
@media print { body { display: block; height: auto; } nav, button { display: none; } }
`;
