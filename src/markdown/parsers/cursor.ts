// A place in a line. Markdown counts indentation in columns, and may use up half a tab.
import { skipForward } from '../../base/text/lines.js';

const SPACE = 0x20;
const TAB = 0x09;
const TAB_STOP = 4;

export class Cursor {
  /** The next character to read, and where the text of its line ends. */
  at = 0;
  end = 0;
  private column = 0;

  constructor(protected readonly text: string) {}

  protected startLine(start: number, lineBreak: number): void {
    let end = lineBreak;
    for (
      let code = this.text.charCodeAt(end - 1);
      end > start && (code === SPACE || code === TAB);
    ) {
      code = this.text.charCodeAt(--end - 1);
    }
    this.at = start;
    this.end = end;
    this.column = 0;
  }

  /** How many columns of white space follow. */
  protected indent(): number {
    let column = this.column;
    for (let at = this.at; ; at++) {
      const code = this.text.charCodeAt(at);
      if (code === SPACE) column++;
      else if (code === TAB) column += TAB_STOP - (column % TAB_STOP);
      else return column - this.column;
    }
  }

  protected advance(columns: number): void {
    const goal = this.column + columns;
    while (this.column < goal) {
      const isTab = this.text.charCodeAt(this.at) === TAB;
      if (++this.column % TAB_STOP === 0 || !isTab) this.at++;
    }
  }

  /** Moves on by characters, whatever their width. */
  protected skip(length: number): void {
    for (const end = this.at + length; this.at < end;) this.advance(1);
  }

  /** Whether the line has no character at all, not even a space. */
  protected isLineEmpty(): boolean {
    return this.text[this.at] === '\n' && this.text[this.at - 1] === '\n';
  }

  /** The next character that is no white space. */
  protected peek(): string {
    return this.text.charAt(skipForward(this.text, this.at, ' \t'));
  }

  /** The rest of the line, from its next character that is no white space. */
  protected rest(): string {
    return this.text.slice(skipForward(this.text, this.at, ' \t'), this.end);
  }
}
