/** Whether this is `npm run test:long`. */
const isLongRun = Boolean(process.env.XMLDIFF_LONG_RUN);

/** For a test whose input is so big that it takes seconds. `npm test` skips it. */
export const longTest = isLongRun ? test : test.skip;
export const longDescribe = isLongRun ? describe : describe.skip;
