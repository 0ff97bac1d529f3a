/** The page's script. Folds and links work without it, because some CI servers block scripts. */
export const SCRIPT = `
const $ = (selector) => document.querySelector(selector);
const $$ = (selector) => [...document.querySelectorAll(selector)];
const items = $$('#changes li[data-kind]');
let current;

function showCount() {
  const shown = items.filter((item) => !item.hidden);
  const place = shown.indexOf(current) + 1;
  $('#count').textContent = place ? place + ' of ' + shown.length : shown.length + ' of ' + items.length + ' listed';
}

function goTo(id) {
  const block = document.getElementById(id).parentElement;
  for (const old of $$('.current')) old.classList.remove('current');
  block.classList.add('current');
  block.tabIndex = -1;
  block.scrollIntoView({ block: block.offsetHeight > innerHeight * 0.8 ? 'start' : 'center' });
  block.focus({ preventScroll: true });
}

function select(item) {
  current?.removeAttribute('aria-current');
  current = item;
  item.setAttribute('aria-current', 'true');
  item.scrollIntoView({ block: 'nearest' });
  goTo(item.firstChild.hash.slice(1));
  showCount();
}

function step(by) {
  const from = current ? items.indexOf(current) : by > 0 ? -1 : 0;
  for (let n = 1; n <= items.length; n++) {
    const item = items[(from + by * n + items.length) % items.length];
    if (!item.hidden) return select(item);
  }
}

function filter() {
  const kinds = $$('#kinds input:checked').map((box) => box.value);
  const text = $('#path').value.trim().toLowerCase();
  for (const item of items) item.hidden = !kinds.includes(item.dataset.kind) || !item.dataset.path.toLowerCase().includes(text);
  showCount();
}

document.documentElement.classList.add('live');
$('#theme').onclick = () => {
  const { style } = document.documentElement;
  const dark = style.colorScheme ? style.colorScheme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = dark ? 'light' : 'dark';
};
if (items.length > 0) {
  $('#next').onclick = () => step(1);
  $('#previous').onclick = () => step(-1);
  $('#filters').oninput = filter;
  addEventListener('click', (event) => {
    const link = event.target.closest('li[data-kind] a, .link a');
    if (!link || !document.getElementById(link.hash.slice(1))) return;
    event.preventDefault();
    if (link.closest('li')) select(link.closest('li'));
    else goTo(link.hash.slice(1));
  });
  addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.target.localName === 'select') return;
    if (event.target.id === 'path') return event.key === 'Enter' && step(1);
    if (event.key === 'n' || event.key === 'p') step(event.key === 'n' ? 1 : -1);
  });
  filter();
}

// In the frame of xmldiff's own page, each change gets a menu of rules. The page sends their labels, and adds the chosen one.
addEventListener('message', ({ source, data }) => {
  if (source !== parent || parent === window || !(data instanceof Map)) return;
  for (const item of items) {
    const key = item.dataset.kind + ' ' + item.dataset.path;
    if (!data.has(key) || item.querySelector('select')) continue;
    const menu = document.createElement('select');
    menu.ariaLabel = 'Allow this change';
    menu.append(...['Allow this…', ...data.get(key)].map((label) => new Option(label)));
    menu.onchange = () => parent.postMessage({ key, choice: menu.selectedIndex - 1 }, '*');
    item.append(menu);
  }
});
`;
