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

const linesOf = (control: Control): string[] => control.value.split('\n').filter((line) => line.trim() !== '');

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

  constructor(private readonly onChange: () => void) {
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
      const lines = linesOf(control);
      if (!this.touched.has(control) || lines.length === 0) continue;
      if (shape === 'switch') flags[flagOf(name)] = (control as HTMLInputElement).checked;
      else if (shape === 'schemas') schema = control.value;
      else flags[flagOf(name)] = shape === 'limit' ? lines[0].trim() : lines;
    }
    // A page has no files, so it takes the schema's text.
    return { ...optionsOf(flags), ...(schema && { schema }) };
  }

  /** Adds options to those that are set, as if they had been typed. */
  add(options: Options): void {
    for (const [name, value] of Object.entries(options)) {
      const control = this.controls.get(name as (typeof DIFF_OPTIONS)[number])!;
      this.touched.add(control);
      if (typeof value === 'boolean') (control as HTMLInputElement).checked = value;
      else if (control instanceof HTMLSelectElement) control.value = [value].flat()[0];
      else {
        const lines = Array.isArray(value) ? value : Object.entries(value).map((entry) => entry.join('='));
        control.value = [...new Set([...linesOf(control), ...lines])].join('\n');
      }
    }
    this.onChange();
  }

  /** Shows each option that is set as its flag, with a button that removes it. */
  showChips(): void {
    const chips = [...this.controls].flatMap(([name, control]) => {
      const flag = kebabCase(flagOf(name));
      const chip = (text: string, remove: () => unknown): HTMLElement => {
        const onclick = (): void => {
          remove();
          this.onChange();
        };
        return element(
          'li',
          { title: text },
          element('code', {}, text),
          element('button', { onclick, ariaLabel: `Remove ${text}` }, '×'),
        );
      };
      if (!this.touched.has(control)) return [];
      if (control.type === 'checkbox')
        return chip(`--${(control as HTMLInputElement).checked ? '' : 'no-'}${flag}`, () =>
          this.touched.delete(control),
        );
      const lines = linesOf(control);
      if (name === 'schema') return lines.length > 0 ? chip('--schema', () => (control.value = '')) : [];
      return lines.map((line, at) =>
        chip(`--${flag} ${line}`, () => (control.value = lines.toSpliced(at, 1).join('\n'))),
      );
    });
    find('#chips').replaceChildren(...chips);
  }

  showSwitches(switches: Readonly<Record<Switch, boolean>>): void {
    for (const name of SWITCHES) (this.controls.get(name) as HTMLInputElement).checked = switches[name];
  }

  reset(): void {
    for (const control of this.touched) if (control.type !== 'checkbox') control.value = '';
    this.touched.clear();
  }
}
