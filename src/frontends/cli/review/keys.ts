// Single keys from the terminal.

export const INTERRUPT = '\u0003';
const END_OF_INPUT = '\u0004';

export class Keyboard {
  readonly #chunks = process.stdin.setRawMode(true).setEncoding('utf8')[Symbol.asyncIterator]();
  #typed: string[] = [];

  /** A terminal that is closed counts as Ctrl-C. */
  async read(): Promise<string> {
    if (this.#typed.length === 0) {
      const { value } = (await this.#chunks.next().catch(() => ({ value: undefined }))) as {
        value?: string;
      };
      // An arrow key sends an escape sequence that ends in a letter.
      this.#typed = value?.startsWith('\u001B') ? [''] : Array.from(value ?? INTERRUPT);
    }
    const key = this.#typed.shift() ?? '';
    return key === END_OF_INPUT ? INTERRUPT : key;
  }

  close(): void {
    process.stdin.setRawMode(false).destroy();
  }
}
