import * as fs from 'node:fs';
import { join } from 'node:path';

/** The pages of the manual, in a checkout or in the installed package. */
export const pagesIn = (root) => [
  'README.md',
  'examples/README.md',
  ...fs
    .readdirSync(join(root, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const slugs = (path) =>
  fs
    .readFileSync(path, 'utf8')
    .match(/(?<=^#+ ).*/gm)
    .map((title) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );

/** The links that lead to no file, or to no heading in it. */
export const brokenLinks = (root) =>
  pagesIn(root).flatMap((name) =>
    [...fs.readFileSync(join(root, name), 'utf8').matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)]
      .filter(([, file, heading]) => {
        const path = file ? join(root, name, '..', file) : join(root, name);
        return !fs.existsSync(path) || (heading && !slugs(path).includes(heading));
      })
      .map(([link]) => `${name}: ${link}`),
  );
