import { settingsUnder } from '../../src/files/config';
import { canValidate, describeViolations, validationUnder } from '../../src/rules/validation';
import { XmlError } from '../../src/util/error';
import { configOf, usageError } from '../arguments';
import { displayName, readDocument, writeResult } from '../files';
import type { Command } from '../flags';

export const validate: Command = {
  usage: 'validate FILE...',
  describe: 'Check documents against an XML Schema: 0 if all are valid, 1 if not, 2 on trouble.',
  flags: ['schema', 'config', 'htmlEntities', 'maxBytes', 'maxDepth', 'maxExpansion', 'quiet'],
  meanings: (name) => (name === 'schema' ? "Validate against this XSD or WSDL, and not only the config's" : undefined),
  files: [1, Infinity],
  examples: [['validate --schema order.xsd *.xml', 'List each error with its file and line']],
  async run(paths, flags) {
    const config = configOf(flags);
    const bare = paths.find((path) => !canValidate(settingsUnder(config, path)));
    if (bare) throw usageError(`there is no schema for ${displayName(bare)}. Give one with --schema FILE.`);
    let status = 0;
    for (const path of paths) {
      const settings = settingsUnder(config, path);
      const violationsOf = validationUnder(settings)!;
      try {
        const violations = violationsOf(await readDocument(path, { ...settings, fragment: false }));
        if (violations.length > 0) status ||= 1;
        if (!flags.quiet) await writeResult(describeViolations(displayName(path), violations));
      } catch (error) {
        if (!(error instanceof XmlError)) throw error;
        process.stderr.write(`xmldiff: ${error.message}\n`);
        status = 2;
      }
    }
    return status;
  },
};
