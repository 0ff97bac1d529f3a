import { checkOptions } from '../rules/check';
import { checkConfig, NO_CONFIG, type ConfigContents } from '../rules/config';
import type { Options, Settings } from '../rules/options';
import { mergeOptions, withPresets } from '../rules/resolve';

/**
 * TypeScript widens the values of an imported JSON file, such as 'number' to string, so they are checked at run time.
 */
type ConfigFile = { readonly [Name in keyof Options | '$schema' | 'overrides' | 'presets']?: unknown };

let defaults = NO_CONFIG;

/** Sets what every matcher and the serializer start from: options, or the contents of xmldiff.config.json. */
export function setXmlDefaults(options: Options | ConfigFile = {}): void {
  // A copy, so that a later change to the object cannot get around the check.
  const config = checkConfig(options, 'setXmlDefaults');
  defaults = { ...config, base: mergeOptions(config.base) };
}

/** The defaults together with a call's own options, which take precedence as flags do on the command line. */
export function configWith(options?: Options): ConfigContents & { readonly flags: Options } {
  return { ...defaults, flags: checkOptions(options, [], Object.keys(defaults.presets)) };
}

/** The settings for a document that is not a file. The config's overrides match file names, so none of them applies. */
export function withDefaults(options?: Options, fixed: Options = {}): Settings {
  const { base, flags, presets } = configWith(options);
  return withPresets(mergeOptions(base, flags, fixed), presets);
}
