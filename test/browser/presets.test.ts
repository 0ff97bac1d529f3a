// Whatever the svg and xhtml presets call equal, Chromium must lay out in the same way.
import fc from 'fast-check';
import { chromium } from 'playwright-core';
import { equalXml } from '../../src';
import { seeded } from '../support/arbitraries';

let browser;
beforeAll(
  async () => (browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' })),
);
afterAll(() => browser.close());

/** Runs in the page. Gives the pairs whose documents differ in geometry, computed style or `innerText`. */
function differingPairs(pairs) {
  const PROPERTIES = 'display white-space fill stroke opacity stroke-width stroke-dasharray font-size margin-top'.split(
    ' ',
  );
  const stage = document.body.appendChild(document.createElement('div'));
  stage.style.font = '16px monospace';
  const box = ({ x, y, width, height }) => [x, y, width, height];

  function* facts(root) {
    yield stage.innerText;
    for (const element of [root, ...root.querySelectorAll('*')]) {
      const style = getComputedStyle(element);
      yield* PROPERTIES.map((name) => style.getPropertyValue(name));
      if (element.getBBox) yield* [...box(element.getBBox()), ...box(element.getBoundingClientRect())];
      if (element.getTotalLength) yield element.getTotalLength();
    }
    // An inline element's own box depends on which side of its tag a space stands. The place of each letter does not.
    const [walker, range] = [document.createTreeWalker(root, NodeFilter.SHOW_TEXT), document.createRange()];
    for (let text; (text = walker.nextNode());) {
      for (const { index } of text.parentNode.localName === 'style' ? [] : text.data.matchAll(/\S/g)) {
        range.setStart(text, index);
        range.setEnd(text, index + 1);
        yield* box(range.getBoundingClientRect());
      }
    }
  }

  function layoutOf(xml) {
    const root = new DOMParser().parseFromString(xml, 'application/xml').documentElement;
    stage.replaceChildren(root.querySelector('body > div') ?? root);
    return [...facts(stage.firstChild)];
  }

  // Chromium reads `0.15` and `15e-2` into floats that may differ in their last bit.
  const isSame = (p, q) => p === q || (typeof p === 'number' && Math.abs(p - q) < 0.05);
  return pairs.filter((pair) => {
    const [first, second] = pair.map(layoutOf);
    return first.length !== second.length || !first.every((fact, at) => isSame(fact, second[at]));
  });
}

// A generated document is a list of fixed strings and of choices, each a list of near-equal spellings. The first spelling
// is the usual one. The two documents of a pair take the same spellings but for one or two.
const oneOf = (...values) => fc.constantFrom(...values);
const choice = (...spellings) => fc.constant([spellings]);
const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant([part]) : part))).map((all) => all.flat());
const repeated = (part, minLength, maxLength) => fc.array(part, { minLength, maxLength }).map((all) => all.flat());
const fixed = (...strings) => oneOf(...strings).map((text) => [text]);

const pairsOf = (documents) =>
  fc
    .tuple(
      documents,
      fc.array(fc.nat(999), { minLength: 40, maxLength: 40 }),
      fc.array(fc.tuple(fc.nat(999), fc.nat(999)), { minLength: 1, maxLength: 2 }),
    )
    .map(([parts, dice, changes]) => {
      const places = parts.flatMap((part, at) => (Array.isArray(part) ? at : []));
      const picks = parts.map((_, at) => (dice[at % 40] % 4 === 0 ? dice[at % 40] >> 2 : 0));
      const changed = picks.slice();
      for (const [place, pick] of changes) changed[places[place % places.length]] = pick;
      const write = (chosen) => parts.map((part, at) => (Array.isArray(part) ? part[chosen[at] % part.length] : part));
      return [picks, changed].map((chosen) => write(chosen).join(''));
    });

const number = fc.oneof(
  choice('10', '10.0', '10.', '+10', '1e1', '010', '1E+1', '100e-1', '1.e1', '1 e1'),
  choice('0.5', '.5', '.50', '5e-1', '+.5', '0.5.'),
  choice('-2', '-2.0', '-2.', '- 2', '-02'),
  choice('0', '-0', '0.0', '0e0', '0e99', '0.'),
);
const separator = choice(' ', ',', ' , ', '', ',,', '  ', '&#10;', ', ,', '&#9;');
const edge = choice('', ' ', ',', '&#10;');
const numbers = (count) => joined(number, repeated(joined(separator, number), count - 1, count - 1));
const length = joined(
  edge,
  number,
  fc.oneof(choice(''), choice('px', ' px', ',px'), choice('%', ' %'), choice('em', ' em')),
  edge,
);
const lengths = joined(number, repeated(joined(separator, number, fixed('', 'px')), 1, 2), edge);
const call = (name, count) =>
  joined(name, choice('(', ' (', '( ', ',(', '(,'), numbers(count), choice(')', ' )', ',)'));
const transform = fc.oneof(call('translate', 1), call('translate', 2), call('rotate', 3), call('scale', 2));
const transforms = joined(edge, transform, repeated(joined(separator, transform), 0, 1), edge);
const segment = fc.oneof(
  joined(choice('L', ' L', ',L', 'L ', 'L,', ' '), numbers(2)),
  joined('h', number),
  joined('a', numbers(3), choice(' 0 1 ', ' 01', ',0,1,'), numbers(2)),
  choice('z', 'Z', ' z'),
);

const semicolon = choice(';', '; ', ';;', ' ;', '');
const declaration = fc.oneof(
  joined(
    choice('fill', 'FILL', 'fill '),
    choice(':', ': ', ':/**/'),
    choice('rgb(255,0,0)', 'rgb( 255 , 0 , 0 )', 'rgb (255,0,0)'),
  ),
  joined('stroke:blue', choice('', '!important', ' ! important')),
  choice('opacity:.5', 'opacity: .5', 'opacity:. 5'),
  choice('margin:1px;margin-top:2px', 'margin-top:2px;margin:1px'),
  choice('fill:red;stroke:red', 'stroke:red;fill:red'),
);
const declarations = joined(
  choice('', ';', ' '),
  declaration,
  repeated(joined(semicolon, declaration), 0, 1),
  choice('', ';', ' '),
);
const betweenRules = choice('', ' ', ';', '\n', '; ', '/**/', ';<!--c-->', '<!--c-->');
const rule = joined(
  fc.oneof(choice('rect', 'rect ', 'a, rect', 'a,rect'), choice('svg rect', 'svg  rect', 'svg/**/rect')),
  '{',
  declarations,
  '}',
);
const sheet = repeated(
  joined(betweenRules, fc.oneof(rule, rule, joined('@media all{', betweenRules, rule, betweenRules, rule, '}'))),
  1,
  2,
);

const blank = choice('', ' ', '\n', '\n   ', '  ');
const whiteSpace = fixed(
  '',
  '',
  'white-space:pre',
  'WHITE-SPACE: pre-wrap',
  'white-space:nowrap',
  'white-space:normal;white-space:pre',
  'white-space-collapse:preserve',
);
const span = joined('<tspan>', fixed('a', 'b c'), '</tspan>', choice(' ', '\n', '\n   ', '', '  '));
const text = joined(
  fixed('', '', '', '<style>text{white-space:pre}</style>'),
  '<g style="',
  whiteSpace,
  '"><text y="20" style="',
  whiteSpace,
  '">',
  blank,
  repeated(span, 2, 3),
  '</text></g>',
);

const svg = joined(
  '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100"',
  fc.oneof(
    joined(
      '><rect height="9" ',
      fixed('width', 'width="9" x', 'width="9" stroke-width', 'width="9" opacity'),
      '="',
      length,
      '"/>',
    ),
    joined('><text ', fixed('x', 'dy', 'rotate', 'stroke-dasharray'), '="', lengths, '">abc</text>'),
    joined(
      '><text font-size="',
      fc.oneof(
        length,
        choice('x-large', 'x - large', ' x-large'),
        choice('calc(1px + 2px)', 'calc( 1.0px + 2px )', 'calc(1px +2px)'),
      ),
      '">a</text>',
    ),
    joined('><polyline points="', edge, numbers(6), edge, '"/>'),
    joined(' viewBox="', edge, numbers(2), separator, '50', separator, '50', edge, '"><rect width="9" height="9"/>'),
    joined('><rect width="9" height="9" transform="', transforms, '"/>'),
    joined('><path d="', edge, 'M', numbers(2), repeated(segment, 1, 3), edge, '"/>'),
    joined('><rect width="9" height="9" style="', declarations, '"/>'),
    joined('><style>', sheet, '</style><rect width="9" height="9"/>'),
    joined('>', text),
  ),
  '</svg>',
);

const TAGS = `b i span a u b span q button label object x-y ruby bdi div p li h1 td pre summary option fieldset textarea
  select script xmp details dialog table`.split(/\s+/);
const ATTRIBUTES = [
  ...Array(10).fill(''),
  ' hidden=""',
  ' popover=""',
  ' dir="rtl"',
  ' align="left"',
  ' xmlns="urn:other"',
  ...[
    ...['display:inline', 'Display: Inline-Block', 'display:none', 'display:block', 'display:flex', 'display:contents'],
    ...['float:left', 'position:absolute', 'position:relative', 'white-space:pre', 'WHITE-SPACE:pre-line', 'all:unset'],
  ].map((style) => ` style="${style}"`),
];
const space = choice('', ' ', '\n ');
/** A tag with a space before it, after it, on both sides or on neither. */
const spaced = (tag) => [[`${tag} `, ` ${tag}`, tag, ` ${tag} `, `\n ${tag}`]];
const content = (depth) =>
  repeated(
    fc.oneof(
      { weight: 3, arbitrary: fixed('one', 'two') },
      joined('x', choice(' ', '\n  ', ''), 'y'),
      oneOf('<br/>', '<img alt="i"/>', '<input/>', '<hr/>').map(spaced),
      ...(depth === 0 ? [] : [{ weight: 6, arbitrary: element(depth - 1) }]),
    ),
    1,
    3,
  );
const element = (depth) =>
  fc
    .tuple(oneOf(...TAGS), oneOf(...ATTRIBUTES), content(depth))
    .map(([name, attributes, inner]) => [...spaced(`<${name}${attributes}>`), ...inner, ...spaced(`</${name}>`)]);
const xhtml = joined(
  '<html xmlns="http://www.w3.org/1999/xhtml"><body><div>',
  space,
  content(2),
  space,
  '</div></body></html>',
);

test.each([
  ['svg', svg],
  ['xhtml', xhtml],
])('what the %s preset calls equal looks the same in Chromium', async (preset, documents) => {
  const { seed, numRuns } = { ...seeded(0), numRuns: Number(process.env.XMLDIFF_FUZZ_RUNS ?? 5000) };
  const pairs = fc.sample(pairsOf(documents), { seed, numRuns }).filter(([a, b]) => a !== b);
  const equal = pairs.filter(([a, b]) => equalXml(a, b, { preset }));
  const others = pairs.filter((pair) => !equal.includes(pair)).slice(0, 200);
  const page = await browser.newPage();
  // A space may cross the tag of a phrase, as the manual says. It keeps its width only in a monospaced font.
  await page.setContent('<!doctype html><style>button { font: inherit }</style><body></body>');
  const wronglyEqual = await page.evaluate(differingPairs, equal);
  expect(wronglyEqual.toSorted((p, q) => p[0].length - q[0].length).slice(0, 8)).toEqual([]);
  // Many pairs must be equal, and Chromium must be able to tell many of the others apart.
  expect(equal.length / numRuns).toBeGreaterThan(0.2);
  expect((await page.evaluate(differingPairs, others)).length).toBeGreaterThan(40);
});
