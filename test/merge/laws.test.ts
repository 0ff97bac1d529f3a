import fc from 'fast-check';
import { canonicalizeXml, equalXml, mergeXml } from '../../src';
import { seeded, shareOf, threeWay } from '../support/arbitraries';
import { byLines, resolved } from '../support/markers';
import { recordMerge } from '../support/record-merges';

const holds = (law, runs = 1500) => fc.assert(fc.property(threeWay, fc.nat(), law), seeded(runs));
const form = (xml, { fragment, allowUndeclared, strict }, more = {}) =>
  canonicalizeXml(xml, { fragment, allowUndeclared, strict, ignoreXmlDecl: false, ...more });

test('merging with an unchanged side gives the other side, byte for byte', () => {
  holds(({ base, ours, options }) => {
    expect(mergeXml(base, ours, base, options)).toEqual({ merged: ours, conflicts: [] });
    expect(mergeXml(base, base, ours, options)).toEqual({ merged: ours, conflicts: [] });
  }, 300);
});

test('a side whose only change is at the end of the file takes every change of the other', () => {
  // An unchanged side is found by its bytes alone. This one is not, so all the steps of a merge run.
  const signed = (xml) => `${xml}<?signed?>`;
  const counts = { beyondLines: 0, byteForByte: 0 };
  holds(({ base, ours, options }) => {
    // In a fragment, the other side may have added something at the same place.
    fc.pre(!options.fragment);
    const results = [mergeXml(base, ours, signed(base), options), mergeXml(base, signed(base), ours, options)];
    for (const { merged, conflicts } of results)
      expect([conflicts, form(merged, options)]).toEqual([[], form(signed(ours), options)]);
    counts.beyondLines += Number(byLines([base, ours, signed(base)]) === undefined);
    counts.byteForByte += Number(results[0].merged.replace(/\n?<\?signed\?>$/, '') === ours);
  }, 300);
  expect(shareOf(counts.beyondLines, 300)).toBeGreaterThan(0.2);
  // An element that is put together from both sides loses what does not count in it, such as an empty CDATA section.
  expect(shareOf(counts.byteForByte, 300)).toBeGreaterThan(0.9);
});

test('a side that was only reformatted changes nothing, and a change made twice is made once', () => {
  const requoted = (xml) => xml.replaceAll('xmlns:q="urn:2"', "xmlns:q='urn:2'");
  holds(({ base, ours, options }) => {
    for (const sides of [
      [ours, requoted(base)],
      [requoted(base), ours],
      [ours, requoted(ours)],
    ]) {
      const { merged, conflicts } = mergeXml(base, ...sides, options);
      expect([conflicts, form(merged, options)]).toEqual([[], form(ours, options)]);
    }
  });
});

test('swapping the sides gives the same conflicts, and an equal result but for the order of additions', () => {
  holds(({ base, ours, theirs, options }) => {
    const [first, second] = [mergeXml(base, ours, theirs, options), mergeXml(base, theirs, ours, options)];
    const listed = (conflicts, one, other) =>
      conflicts.map((each) => JSON.stringify([each.kind, each.base, each[one], each[other]])).sort();
    expect(listed(first.conflicts, 'ours', 'theirs')).toEqual(listed(second.conflicts, 'theirs', 'ours'));
    // Indentation is taken from ours, and a new xml:space can make it count.
    if (first.conflicts.length === 0 && !first.merged.includes('preserve'))
      expect(equalXml(first.merged, second.merged, { ...options, ignoreComments: false })).toBe(true);
  });
});

test('conflicts are marked, and any choice of sides is well formed', () => {
  holds(({ base, ours, theirs, options }, choices) => {
    const { merged, conflicts } = mergeXml(base, ours, theirs, options);
    expect(merged.includes('<<<<<<< ours')).toBe(conflicts.length > 0);
    form(
      resolved(merged, (hunk) => (choices >> hunk) & 1),
      options,
    );
    const settled = ['ours', 'theirs'].map((prefer) => mergeXml(base, ours, theirs, { ...options, prefer }).merged);
    // A conflict that comes out the same both ways is shown between the two whole files.
    (conflicts.length > 0 && settled[0] === settled[1] ? [ours, theirs] : settled).forEach((expected, side) => {
      expect(resolved(merged, () => side === 1).replace(/\r?\n$/, '')).toBe(expected.replace(/\r?\n$/, ''));
    });
  });
});

describe("a clean result holds both sides' changes", () => {
  // Every element has an id and every value is its own, so the changes can be read off without any matching.
  const edit = fc.record({
    kind: fc.constantFrom('set', 'add', 'remove', 'move', 'rename', 'wrap', 'comment'),
    at: fc.nat(),
    to: fc.nat(),
  });
  const all = (node) => [node, ...node.children.flatMap(all)];
  const make = (id, children = []) => ({ id, name: 'e', value: `v${id}`, comment: `c${id}`, children });
  const start = () =>
    make(
      'r',
      [...'abc'].map((id) =>
        make(
          id,
          [1, 2, 3].map((n) => make(id + n)),
        ),
      ),
    );
  const write = ({ id, name, value, comment, children }) =>
    `<${name} id="${id}" v="${value}" own="${id} ${id}x"><!--${comment}-->${children.map(write).join('')}</${name}>`;
  function edited(edits, mark) {
    const root = start();
    edits.forEach(({ kind, at, to }, n) => {
      const pick = (index, from = 0) => all(root).slice(from)[index % (all(root).length - from)];
      const node = pick(at, 1) ?? root;
      const siblings = all(root).find(({ children }) => children.includes(node))?.children ?? [];
      const place = siblings.indexOf(node);
      if (kind === 'set' || kind === 'comment' || kind === 'rename')
        node[{ set: 'value', comment: 'comment', rename: 'name' }[kind]] = mark + n;
      else if (kind === 'add') node.children.splice(to % 4, 0, make(mark + n));
      else siblings.splice(place, 1, ...(kind === 'wrap' ? [{ ...make(mark + n, [node]), name: `w${mark}` }] : []));
      if (kind === 'move' && node !== root) pick(to).children.splice(to % 4, 0, node);
    });
    return write(root);
  }
  function factsOf(xml) {
    const [facts, open] = [[], ['']];
    for (const [, name, id, value, comment] of xml.matchAll(/<(\w+) id="(\w+)" v="(\w+)"|<!--(\w+)|<\//g)) {
      if (name) facts.push(`${id} is ${name}`, `${id} has ${value}`, `${id} under ${open.at(-1)}`);
      if (name) open.push(id);
      else if (comment) facts.push(`${open.at(-1)} says ${comment}`);
      else open.pop();
    }
    return facts;
  }

  test.each([false, true])('with ignoreChildOrder: %s', (ignoreChildOrder) => {
    let clean = 0;
    fc.assert(
      fc.property(
        fc.array(edit, { minLength: 1, maxLength: 3 }),
        fc.array(edit, { minLength: 1, maxLength: 3 }),
        (mine, others) => {
          const documents = [edited([], ''), edited(mine, 'o'), edited(others, 't')];
          const { merged, conflicts } = mergeXml(...documents, {
            ignoreChildOrder,
            ignoreComments: true,
            keys: { '//*': '@id' },
          });
          if (conflicts.length > 0) return;
          clean++;
          const [base, ours, theirs] = documents.map(factsOf);
          const expected = [...new Set([...ours, ...theirs])].filter(
            (fact) => !base.includes(fact) || (ours.includes(fact) && theirs.includes(fact)),
          );
          // A node that one side wrapped with its siblings may still be removed by the other.
          const isThere = (fact) =>
            !fact.includes(' under ') || expected.some((other) => other.startsWith(fact.replace(/ .*/, ' is ')));
          expect(factsOf(merged).sort()).toEqual(expected.filter(isThere).sort());
        },
      ),
      seeded(2000),
    );
    expect(shareOf(clean, 2000)).toBeGreaterThan(0.35);
  });
});

test('in lists with repeated values, a clean merge is wrong only where one by lines is too', () => {
  const { seed, numRuns } = seeded(1500);
  const options = { unordered: ['/list'] };
  let needless = 0;
  for (let run = 0; run < numRuns; run++) {
    const { documents, expected, isOrderOpen } = recordMerge((Math.abs(seed) % 1000) * 100_000 + run);
    const { merged, conflicts } = mergeXml(...documents);
    if (conflicts.length > 0) needless += Number(expected !== undefined && !isOrderOpen);
    else if (!expected || !equalXml(merged, expected, options))
      expect([documents, merged]).toEqual([documents, byLines(documents)]);
  }
  // Among a hundred cases, chance alone can make it three or four.
  expect(shareOf(needless, 1500)).toBeLessThan(numRuns < 1000 ? 0.05 : 0.02);
});
