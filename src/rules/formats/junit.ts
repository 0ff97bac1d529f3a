// JUnit's test reports, which have no specification; see https://github.com/testmoapp/junitxml. A test case is
// identified by its class and name. Jenkins uses the last of a repeated property, and the first failure: see
// SuiteResult.java and CaseResult.java in https://github.com/jenkinsci/junit-plugin. Timings are compared, since no
// source says that they can be ignored.
import type { DocumentFormat } from './format';

export const junit: DocumentFormat = {
  root: /^testsuites?$/,
  namespace: /^$/,
  evidence: '/testsuites/testsuite | /testsuite[testcase or @tests]',
  keys: { '/testsuites//testsuite': '@name,@package', '//testcase': '@name,@classname', '//property': '@name' },
  // This is empty because a merge that kept a new test case from each side would leave the suite's counts wrong.
  independent: [],
  rules: {
    dictionaries: ['/testsuites | //testsuite | //properties'],
    defines: {
      '//*': 'local-name()',
      '//testsuite | //testcase | //property': 'local-name(),@name,@package,@classname',
    },
  },
};
