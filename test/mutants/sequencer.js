// Runs the test files in the order of the plan that run.mjs has made for a mutant.
const { readFileSync } = require('node:fs');
const { default: Sequencer } = require('@jest/test-sequencer');

module.exports = class extends Sequencer {
  sort(files) {
    const order = Object.keys(JSON.parse(readFileSync(process.env.XMLDIFF_PLAN_FILE, 'utf8')).tests);
    return files.toSorted((p, q) => order.indexOf(p.path) - order.indexOf(q.path));
  }
};
