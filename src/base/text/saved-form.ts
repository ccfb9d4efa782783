// Transforms see LF and no BOM. This puts the document's own form back, line by line.
import { countLeading, mostCommon } from '../collections.js';
import type { Edited, Splice } from './edits.js';
import { normalised } from './lines.js';

const BOM = '\uFEFF';

export class SavedForm {
  /** The text with LF line endings and no BOM. */
  readonly text: string;
  readonly #raw: string;
  readonly #bom: string;
  /** Offsets in `text` of the line feeds that stand for CRLF. */
  readonly #pairs: number[] = [];
  #commonestEnding: string | undefined;

  constructor(raw: string) {
    this.#raw = raw;
    this.#bom = raw.startsWith(BOM) ? BOM : '';
    this.text = normalised(raw);
    for (let at = raw.indexOf('\r\n'); at !== -1; at = raw.indexOf('\r\n', at + 2)) {
      this.#pairs.push(at - this.#bom.length - this.#pairs.length);
    }
  }

  rawOffset(offset: number): number {
    return this.#bom.length + offset + countLeading(this.#pairs, (pair) => pair < offset);
  }

  /** The same change in the raw text. */
  restoreSplice({ start, end, text }: Splice): Splice {
    return {
      start: this.rawOffset(start),
      end: this.rawOffset(end),
      text: this.#withEndings(text, end),
    };
  }

  get #lineEnding(): string {
    return (this.#commonestEnding ??= mostCommon(this.#raw.match(/\r\n?|\n/g) ?? []) ?? '\n');
  }

  /** New text in its raw form. Where it parts a line from its ending, that line keeps its own. */
  #withEndings(text: string, before: number): string {
    const at = this.rawOffset(before);
    const own = text.startsWith('\n') ? /^(?:\r\n?|\n)/.exec(this.#raw.slice(at, at + 2)) : null;
    return text.replaceAll('\n', own?.[0] ?? this.#lineEnding);
  }

  /** Copied text gets its own bytes back; new text takes the commonest line ending. */
  restore({ text, copies }: Edited): string {
    if (!this.#raw.includes('\r')) return this.#bom + text;
    const pieces = [this.#bom];
    const add = (piece: string): void => {
      // A CR that comes to stand before an LF would merge two line endings into one.
      if (piece.startsWith('\n') && pieces.at(-1)?.endsWith('\r')) pieces.push('\r');
      if (piece) pieces.push(piece);
    };

    let at = 0;
    for (const { start, end, from } of copies) {
      add(this.#withEndings(text.slice(at, start), from));
      add(this.#raw.slice(this.rawOffset(from), this.rawOffset(from + end - start)));
      at = end;
    }
    add(this.#withEndings(text.slice(at), this.text.length));
    return pieces.join('');
  }
}
