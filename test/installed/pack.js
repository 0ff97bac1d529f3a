// Packs the package once, into a folder outside the checkout in which the tests then make their projects.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

module.exports = ({ rootDir }) => {
  const top = fs.mkdtempSync(join(tmpdir(), 'xmldiff-package-'));
  process.once('exit', () => fs.rmSync(top, { recursive: true }));
  execSync(`npm pack --pack-destination "${top}"`, { cwd: rootDir, stdio: 'pipe' });
  process.env.XMLDIFF_PACKED = top;
};
