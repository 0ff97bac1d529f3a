// Writes the files that are made from the descriptions of the options: the config's JSON Schema, and the list of flags.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { load } from './load.mjs';

const filepath = 'xmldiff.schema.json';
const { configSchema } = load('scripts/config-schema.ts');
writeFileSync(filepath, await format(JSON.stringify(configSchema), { ...(await resolveConfig(filepath)), filepath }));

const page = 'docs/reference/command.md';
const [head] = readFileSync(page, 'utf8').split(/^## Commands$/m);
writeFileSync(page, head + load('cli/help/pages.ts').flagTables());
