import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lostByPatch } from '../support/kept';
import { faultsOfView } from '../support/view';
import { corpusPath } from './corpus';

const folder = fs.mkdtempSync(join(tmpdir(), 'xmldiff-reading-'));
beforeAll(() => void execFileSync(process.execPath, [corpusPath('reading', 'score.mjs'), '--unpack', folder]));
afterAll(() => fs.rmSync(folder, { recursive: true }));

test.each(['diffgram', 'rfc5261'])(
  'as %s, no patch of a real pair removes an element that the diff keeps',
  (format) => {
    let checked = 0;
    const losses = fs.readdirSync(folder).flatMap((pair) => {
      const [a, b] = ['a.xml', 'b.xml'].map((name) => fs.readFileSync(join(folder, pair, name), 'utf8'));
      try {
        const { kept, lost } = lostByPatch(a, b, {}, format);
        checked += Number(kept > 0);
        return lost.length > 0 ? `${pair}: ${lost[0]}` : [];
      } catch (error) {
        // Some commits have a file that is not well formed.
        if (error.code !== 'malformed' || !/^[ab]:/.test(error.message)) throw error;
        return [];
      }
    });
    expect(losses).toEqual([]);
    expect(checked).toBeGreaterThan(550);
  },
);

test('in the view of a real pair, every numbered row is that line of its file, and every change is shown', () => {
  const faults = fs.readdirSync(folder).flatMap((pair) => {
    try {
      return faultsOfView(...['a.xml', 'b.xml'].map((name) => fs.readFileSync(join(folder, pair, name)))).map(
        (fault) => `${pair}: ${fault}`,
      );
    } catch (error) {
      if (error.code !== 'malformed' && error.code !== 'encoding') throw error;
      return [];
    }
  });
  expect(faults).toEqual([]);
});
