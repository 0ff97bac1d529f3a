// Tells whether dist/ was built from the files as they are now. An install from git asks for the build twice, and each
// test script asks for it again.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const STAMP = 'dist/.inputs';
const FOLDERS = ['src', 'cli', 'scripts'];
const FILES = [
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'tsconfig.build.json',
  'tsconfig.web.json',
  'LICENSE',
];

const inFolders = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
);
const hash = createHash('sha256');
for (const path of [...FILES, ...inFolders.sort()])
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) hash.update(`\0${path}\0`).update(readFileSync(path));
const digest = hash.digest('hex');

export const isUpToDate = () => existsSync(STAMP) && readFileSync(STAMP, 'utf8') === digest;

/** This comes last, so that a build that has failed is never taken for a whole one. */
export const markUpToDate = () => writeFileSync(STAMP, digest);
