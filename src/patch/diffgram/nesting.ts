import { PatchBody } from '../patch-body';

/** The line break and indentation before an operation at each depth. Deeper operations get neither. */
const LINE_STARTS = Array.from({ length: 17 }, (_, depth) => `\n${'  '.repeat(depth)}`);

const lineStart = (depth: number): string => (depth < LINE_STARTS.length ? LINE_STARTS[depth] : '');

/** Writes nested operations. The start tag of an opened operation is held back until something is written inside it. */
export class NestedOperations {
  readonly body = new PatchBody();
  /** The names of the open operations, and the attributes of those among them that have not been written yet. */
  private readonly names: string[] = [];
  private readonly waiting: string[] = [];

  /** `xd` is the prefix of XDL. */
  constructor(private readonly xd: string) {}

  private startTag(depth: number, name: string, attributes: string): string {
    return `${lineStart(depth)}<${this.xd}:${name}${attributes}`;
  }

  /** Writes an operation with its content, which is markup in one or more parts. */
  add(name: string, attributes: string, content: string | Iterable<string> = ''): void {
    const { body, names, waiting } = this;
    const written = names.length - waiting.length;
    for (let at = 0; at < waiting.length; at++)
      body.write(`${this.startTag(written + at + 1, names[written + at], waiting[at])}>`);
    if (waiting.length > 0) waiting.length = 0;
    body.write(this.startTag(names.length + 1, name, attributes) + (content === '' ? '/>' : '>'));
    if (content === '') return;
    if (typeof content === 'string') body.write(content);
    else for (const part of content) body.write(part);
    body.write(`</${this.xd}:${name}>`);
  }

  open(name: string, attributes: string): void {
    this.names.push(name);
    this.waiting.push(attributes);
  }

  /** Ends the last open operation. An empty one is left out unless it is `needed`. Returns whether it was written. */
  close(needed: boolean): boolean {
    const name = this.names.pop()!;
    const attributes = this.waiting.pop();
    if (attributes === undefined) this.body.write(`${lineStart(this.names.length + 1)}</${this.xd}:${name}>`);
    else if (needed) this.add(name, attributes);
    return attributes === undefined || needed;
  }
}
