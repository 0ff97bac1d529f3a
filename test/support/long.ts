/** Whether this is `npm run test:long`. */
const isLongRun = Boolean(process.env.XMLDIFF_LONG_RUN);

/** For a test whose input is so big that it takes seconds. `npm test` skips it. */
export const longTest = isLongRun ? test : test.skip;
export const longDescribe = isLongRun ? describe : describe.skip;

/** For a table whose every row starts many processes. `npm test` takes the first few rows, and the long run all. */
export const firstRows = (count, rows) => (isLongRun ? rows : rows.slice(0, count));
