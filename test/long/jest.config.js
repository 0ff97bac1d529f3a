// The tests of memory and size in this folder, and every other suite that has a property or a long test.
const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const quick = require('../../jest.config');

process.env.XMLDIFF_LONG_RUN = '1';

const otherSuites = readdirSync(join(__dirname, '..'), { recursive: true })
  .filter((name) => name.endsWith('.test.ts') && !/^(browser|corpus|installed)\b/.test(name))
  .filter((name) => readFileSync(join(__dirname, '..', name), 'utf8').match(/seeded\(|support\/long/));

module.exports = {
  ...quick,
  rootDir: '../..',
  testMatch: ['long/*.test.ts', ...otherSuites].map((name) => `<rootDir>/test/${name}`),
  testPathIgnorePatterns: [],
};
