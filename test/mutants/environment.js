// Jest's environment in a run of run.mjs. Without a mutant, it notes which tests reach which mutants, and how long they
// take. With one, it runs only those tests, and ends Jest at the first that fails.
const { appendFileSync, readFileSync } = require('node:fs');
const { TestEnvironment } = require('jest-environment-node');

const { XMLDIFF_REACH_FILE, XMLDIFF_PLAN_FILE } = process.env;

module.exports = class extends TestEnvironment {
  constructor(config, context) {
    super(config, context);
    this.path = context.testPath;
    this.plan = XMLDIFF_PLAN_FILE && JSON.parse(readFileSync(XMLDIFF_PLAN_FILE, 'utf8'));
    // The instrumented code counts its calls here, and throws where it seems to be in an endless loop.
    this.stryker = this.global.__stryker__ = { hitCount: 0, hitLimit: this.plan?.hitLimit ?? Infinity };
    /** Of each test so far. A test goes by its place in the file, as titles need not be unique. */
    this.durations = [];
    this.started = 0;
  }

  handleTestEvent({ name, test }) {
    if (name === 'test_start') {
      const id = (this.stryker.currentTestId = `${this.started++}`);
      if (this.plan && !this.plan.tests[this.path].includes(id)) test.mode = 'skip';
    }
    if (name !== 'test_done') return;
    this.durations[this.stryker.currentTestId] = test.duration;
    this.stryker.currentTestId = undefined;
    if (this.plan && test.errors.length > 0) process.exit(1);
  }

  teardown() {
    const { path, durations, stryker } = this;
    if (!this.plan && stryker.mutantCoverage)
      appendFileSync(XMLDIFF_REACH_FILE, `${JSON.stringify({ path, durations, ...stryker.mutantCoverage })}\n`);
    return super.teardown();
  }
};
