import { readFileSync } from 'node:fs';
import { diffXml, XmlError } from '../../src';
import { SWITCHES } from '../../src/options/options';
import { corpusPath } from './corpus';

const cases = readFileSync(corpusPath('cases', 'verdicts.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const optionOf = (flag) => SWITCHES.find((name) => name.toLowerCase() === flag.replaceAll('-', ''));

for (const { name, args, a, b, verdict, changes } of cases) {
  const missing = args.find((arg) => !optionOf(arg));
  if (missing) {
    test.todo(`${name} needs ${missing}`);
    continue;
  }
  test(name, () => {
    const compare = () =>
      diffXml(Buffer.from(a), Buffer.from(b), Object.fromEntries(args.map((arg) => [optionOf(arg), true])));
    if (verdict === 'error') return expect(compare).toThrow(XmlError);
    expect(compare().equal).toBe(verdict === 'equal');
    if (changes !== undefined) expect(compare().changes).toHaveLength(changes);
  });
}
