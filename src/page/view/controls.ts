// A control for each option, made from the table of options and named as its flag is.
import { DESCRIPTIONS, DIFF_OPTIONS, flagOf, SWITCHES } from '../../rules/descriptions';
import { PRESETS } from '../../rules/formats/index';
import { optionsOf } from '../../rules/from-flags';
import type { Options, Switch } from '../../rules/options';
import { kebabCase } from '../../util/text';
import { element, find } from './dom';

/** These options are always visible. The rest are folded away. */
const COMMON: readonly (keyof Options)[] = [
  'preset',
  'ignoreChildOrder',
  'ignoreComments',
  'ignoreWhitespace',
  'ignorePrefixes',
];

type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** "Ignore child order" */
const titleOf = (name: string): string =>
  kebabCase(name)
    .replaceAll('-', ' ')
    .replace(/\b(?:pi|xml|dtd|html)\b|^./g, (letters) => letters.toUpperCase());

function controlOf(name: keyof Options): Control {
  const option = DESCRIPTIONS[name];
  if (option.shape === 'switch') return element('input', { name, type: 'checkbox' });
  if (option.shape === 'limit') return element('input', { name, inputMode: 'numeric' });
  if (option.shape === 'presets') {
    const choices = ['auto', ...Object.keys(PRESETS)].map((preset) => new Option(preset));
    return element('select', { name }, new Option('none', ''), ...choices);
  }
  const placeholder =
    'example' in option ? option.example.join('=') : option.shape === 'schemas' ? '<xs:schema …' : '//item';
  return element('textarea', { name, placeholder, rows: 1, spellcheck: false, autocapitalize: 'off' });
}

export class Controls {
  private readonly controls = new Map(DIFF_OPTIONS.map((name) => [name, controlOf(name)]));
  /** A switch that the user never touched is left to the default or the preset. */
  private readonly touched = new Set<Control>();

  constructor(onChange: () => void) {
    for (const [name, control] of this.controls) {
      const { shape } = DESCRIPTIONS[name];
      const { takes, help: meaning = '' } = DESCRIPTIONS[name];
      const help = takes && shape !== 'schemas' ? `${takes}: ${meaning}` : meaning;
      const title = element('span', {}, titleOf(name));
      const isCommon = COMMON.includes(name);
      const label = element('label', { title: `--${kebabCase(flagOf(name))}` });
      label.append(...(shape === 'switch' ? [control, title] : [title, control]));
      if (isCommon) label.title += `: ${help}`;
      else label.append(element('small', {}, help));
      const group = find(isCommon ? '#common' : shape === 'switch' ? '#switches' : '#rules');
      group[shape === 'presets' ? 'prepend' : 'append'](label);
      control.oninput = (): void => {
        this.touched.add(control);
        onChange();
      };
    }
  }

  /** Throws an `XmlError` for a line that is not written as its flag takes it. */
  get options(): Options {
    const flags: Record<string, boolean | string | string[]> = {};
    let schema: string | undefined;
    for (const [name, control] of this.controls) {
      const { shape } = DESCRIPTIONS[name];
      const lines = control.value.split('\n').filter((line) => line.trim() !== '');
      if (!this.touched.has(control) || lines.length === 0) continue;
      if (shape === 'switch') flags[flagOf(name)] = (control as HTMLInputElement).checked;
      else if (shape === 'schemas') schema = control.value;
      else flags[flagOf(name)] = shape === 'limit' ? lines[0].trim() : lines;
    }
    // A page has no files, so it takes the schema's text.
    return { ...optionsOf(flags), ...(schema && { schema }) };
  }

  showSwitches(switches: Readonly<Record<Switch, boolean>>): void {
    for (const name of SWITCHES) (this.controls.get(name) as HTMLInputElement).checked = switches[name];
  }

  reset(): void {
    for (const control of this.touched) if (control.type !== 'checkbox') control.value = '';
    this.touched.clear();
  }
}
