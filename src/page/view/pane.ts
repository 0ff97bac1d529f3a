import { grouped } from '../../util/text';
import type { Failure, Input } from '../messages';
import { find } from './dom';

/** A text box would freeze the page on more characters than this, so a longer paste is held as a file is. */
const LONGEST_EDITABLE = 300_000;

function sizeOf(content: string | Blob): string {
  if (typeof content === 'string') return `${grouped(content.length)} characters`;
  return content.size < 1e6 ? `${grouped(content.size)} bytes` : `${(content.size / 1e6).toFixed(1)} MB`;
}

/** One of the two documents: text in a box, or a file. */
export class Pane {
  private readonly box: HTMLTextAreaElement;
  private held?: Input;

  constructor(
    readonly root: HTMLElement,
    private readonly onChange: () => void,
  ) {
    this.box = find('textarea', root);
    this.box.oninput = onChange;
    this.box.onpaste = (event): void => {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      if (text.length <= LONGEST_EDITABLE) return;
      event.preventDefault();
      const { value, selectionStart, selectionEnd } = this.box;
      this.set(value.slice(0, selectionStart) + text + value.slice(selectionEnd));
    };
    const picker = find<HTMLInputElement>('input', root);
    picker.onchange = (): void => {
      if (picker.files?.[0]) this.set(picker.files[0]);
      // Reset the picker, or choosing the same file again after editing it would fire no event.
      picker.value = '';
    };
    find('.open', root).onclick = (): void => picker.click();
    find('.clear', root).onclick = (): void => this.set('');
  }

  get input(): Input {
    return this.held ?? { name: this.root.id, content: this.box.value };
  }

  get isEmpty(): boolean {
    return this.input.content === '';
  }

  set(content: string | Blob): void {
    const isEditable = typeof content === 'string' && content.length <= LONGEST_EDITABLE;
    this.held = isEditable ? undefined : { name: content instanceof File ? content.name : this.root.id, content };
    this.box.value = isEditable ? content : '';
    this.box.hidden = !isEditable;
    find('.file', this.root).hidden = isEditable;
    find('.file b', this.root).textContent = content instanceof File ? content.name : 'Pasted text';
    find('.file span', this.root).textContent = sizeOf(content);
    this.onChange();
  }

  showFailure(failure?: Failure): void {
    const panel = find('.failure', this.root);
    panel.hidden = !failure;
    this.box.ariaInvalid = String(Boolean(failure));
    find('pre', panel).textContent = failure?.message ?? '';
    const button = find('button', panel);
    const { line, column = 1 } = failure ?? {};
    button.hidden = !line || this.held !== undefined;
    button.textContent = `Go to line ${line}`;
    button.onclick = (): void => this.select(line!, column);
  }

  private select(line: number, column: number): void {
    const { box } = this;
    const lines = box.value.split('\n');
    const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
    const text = lines[line - 1] ?? '';
    // Columns count code points.
    const at = [...text].slice(0, column - 1).join('').length;
    box.setSelectionRange(start + at, start + text.length);
    box.focus();
    box.scrollTop = (line - 0.5) * parseFloat(getComputedStyle(box).lineHeight) - box.clientHeight / 2;
  }
}
