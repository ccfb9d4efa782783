const FIRST_SHOWN_MS = 1000;
const REDRAWN_MS = 100;
const ERASE_LINE = '\r\u001B[K';

/** A counter on the terminal, for a run that takes longer than a second. */
export class Progress {
  #done = 0;
  #nextDraw = FIRST_SHOWN_MS;
  #isShown = false;

  constructor(
    private readonly stream: NodeJS.WriteStream,
    private readonly total: number,
  ) {}

  advance(): void {
    this.#done++;
    if (!this.stream.isTTY || performance.now() < this.#nextDraw) return;
    this.stream.write(`${ERASE_LINE}${this.#done} of ${this.total} files`);
    this.#isShown = true;
    this.#nextDraw = performance.now() + REDRAWN_MS;
  }

  /** Makes room for other output. The next step draws it again. */
  clear(): void {
    if (!this.#isShown) return;
    this.stream.write(ERASE_LINE);
    this.#isShown = false;
    this.#nextDraw = 0;
  }
}
