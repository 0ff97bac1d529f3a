import { equalXml, learnOptions } from '../../src';
import { casesIn } from './corpus';

test.each(casesIn('learn'))('$name', ({ runs, same, different }) => {
  const options = learnOptions(runs);
  const isEqual = (other) => equalXml(runs[0], other, options);
  expect([...runs, ...same].filter((other) => !isEqual(other))).toEqual([]);
  expect(different.filter(isEqual)).toEqual([]);
});
