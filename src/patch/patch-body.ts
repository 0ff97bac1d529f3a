import { textOf, utf8Of } from '#platform';
import { versionFor } from '../xml/markup';

/** Operations are stored in pieces of about this many characters. */
const PIECE = 1 << 16;

/**
 * Buffers the operations of a patch, as bytes outside the heap. They cannot be streamed, because the patch's header
 * depends on all of them, for example for its XML version.
 */
export class PatchBody {
  private readonly pieces: (Uint8Array | string)[] = [];
  private pending = '';
  private isXml11 = false;

  get isEmpty(): boolean {
    return this.pending === '' && this.pieces.length === 0;
  }

  /** `markup` must not end inside a comment, an instruction, a CDATA section or a reference. */
  write(markup: string): void {
    if (markup.length < PIECE) this.pending += markup;
    if (markup.length >= PIECE || this.pending.length >= PIECE) this.putAway();
    if (markup.length < PIECE) return;
    // One long value is on the heap already, and not worth copying.
    this.isXml11 ||= versionFor(markup) === '1.1';
    this.pieces.push(markup);
  }

  private putAway(): void {
    this.isXml11 ||= versionFor(this.pending) === '1.1';
    this.pieces.push(utf8Of(this.pending));
    this.pending = '';
  }

  /** The XML version, 1.0 or 1.1, that the operations and `markup` together need. */
  versionWith(markup: string): string {
    return this.isXml11 ? '1.1' : versionFor(markup + this.pending);
  }

  *between(head: string, tail: string): Generator<string> {
    yield head;
    for (const piece of this.pieces) yield typeof piece === 'string' ? piece : textOf(piece);
    yield this.pending + tail;
  }
}
