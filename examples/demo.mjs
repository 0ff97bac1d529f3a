// Diffs two files, writes the diffgram, patches the first file with it, and confirms the result.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'xmldiff-demo-'));

function xmldiff(line, expected) {
  console.log(`\n$ xmldiff ${line}`);
  const { status } = spawnSync(process.execPath, [here('../dist/cli/main.js'), ...line.split(' ')], {
    cwd: folder,
    stdio: 'inherit',
  });
  if (status !== expected) throw new Error(`expected exit status ${expected}, got ${status}`);
}

try {
  for (const name of ['before.xml', 'after.xml']) copyFileSync(here(name), join(folder, name));
  xmldiff('before.xml after.xml', 1);
  xmldiff('before.xml after.xml --format diffgram -o change.xdl', 1);
  process.stdout.write(readFileSync(join(folder, 'change.xdl')));
  xmldiff('patch before.xml change.xdl -o patched.xml', 0);
  xmldiff('patched.xml after.xml', 0);
  console.log('The patched file equals after.xml.');
} finally {
  rmSync(folder, { recursive: true });
}
