// Runs the transforms in order, again and again, until none changes the text.
import { groupBy } from '../base/collections.js';
import { memoize } from '../base/lazy.js';
import { listEdits, type Edit, type Edited } from '../base/text/edits.js';
import { chained, exactOffset, nearestOffset } from '../base/text/offsets.js';
import { FAR_END, merged, spanAt, type Span } from '../base/text/span.js';
import { getTopBlocks, type Outline } from '../markdown/blocks/outline.js';
import { createChange, type Change } from './change.js';
import { createLogEntry, listQuickFixes, type LogEntry, type QuickFix, type Stage } from './log.js';
import { createPass, type Pass, type PassDiagnostic, type Pipeline } from './pass.js';
import { collectEdits, withoutFailedFixes, withoutFix, withoutOverlaps } from './selection.js';
import type { Diagnostic, Transform } from './transform.js';
import { verify } from './verify/verify.js';

export interface EngineResult extends Edited {
  log: LogEntry[];
}

/** A span of the input in which a transform's fixes were made, and never came to an end. */
interface Loop extends Span {
  id: string;
}

const MAX_PASSES = 100;
/** After so many loops in one document, a transform that loops is left out of all of it. */
const MAX_LOCAL_LOOPS = 16;
/** The last so many fixes are taken for the loop, where the text grows and so never repeats. */
const FIXES_IN_LOOP = 4;

/** A move may bring together two markers that were no pair, and all between them would be replaced. */
function findWidenedDirective(
  { before, after, backward }: Change,
  listOwned: (outline: Outline) => readonly Span[],
): string | undefined {
  const old = listOwned(before);
  const findOld = (at: number): Span | undefined => spanAt(old, nearestOffset(backward, at));
  const isWidened = listOwned(after).some(({ start, end }) => findOld(start) !== findOld(end - 1));
  return isWidened ? 'other text would come between the two comments of an include' : undefined;
}

/** Whether one of the fixed problems is reported again, at its new place. */
function isReportedAgain(
  fixed: readonly Diagnostic[],
  again: readonly Diagnostic[],
  change: Change,
): boolean {
  // What follows a comma tells what the reader sees, which any edit may change.
  const toKey = (at: number | undefined, message: string): string =>
    [at, message.split(/[,.] /, 1)].join();
  const found = new Set(again.map(({ at, message }) => toKey(at, message)));
  return fixed.some(({ at, message }) =>
    found.has(toKey(exactOffset(change.forward, at), message)),
  );
}

/** One attempt at a document, which leaves out the fixes of the loops that earlier attempts met. */
class Attempt<Context> {
  readonly #runPass: Pass<Context>;
  readonly #input: Stage;
  #stage: Stage;
  readonly #fixed: LogEntry[] = [];
  /** The text before each change, and where in the input that change was made. */
  readonly #history: { text: string; id: string; places: number[] }[] = [];

  constructor(
    private readonly pipeline: Pipeline<Context>,
    outline: Outline,
    private readonly loops: readonly Loop[],
  ) {
    this.#runPass = createPass(pipeline);
    this.#input = { outline, copies: [{ start: 0, end: outline.text.length, from: 0 }] };
    this.#stage = this.#input;
  }

  /** The result, or the loops that kept the text from settling. */
  run(): EngineResult | Loop[] {
    for (;;) {
      const roundStart = this.#stage;
      let remaining: LogEntry[] = [];
      for (const transform of this.pipeline.transforms) {
        let diagnostics = this.#diagnose(transform, this.#stage);
        while (diagnostics.some(({ edits }) => edits?.length)) {
          this.#apply(transform, withoutOverlaps(diagnostics));
          const loops = this.#findLoops(transform.id);
          if (loops) return loops;
          diagnostics = this.#diagnose(transform, this.#stage);
        }
        if (diagnostics.length > 0) {
          remaining = remaining.concat(this.#toEntries(transform, diagnostics));
        }
      }
      // A round without a change is the proof that a second run would change nothing.
      const { outline, copies } = this.#stage;
      if (this.#stage === roundStart) {
        return { text: outline.text, copies, log: this.#fixed.concat(remaining) };
      }
    }
  }

  /** The transform's diagnostics, with only those fixes that pass verification. */
  #diagnose(transform: Transform<Context>, { outline, copies }: Stage): PassDiagnostic[] {
    const reported = this.#runPass(transform, outline);
    if (!reported.some(({ edits }) => edits)) return reported;
    const isInLoop = ({ at }: Diagnostic): boolean => {
      const place = nearestOffset(copies, at);
      return this.loops.some(
        ({ id, start, end }) => id === transform.id && start <= place && place <= end,
      );
    };
    const looping = new Set(reported.filter(isInLoop).map(({ edits }) => edits));
    const diagnostics = reported.map((diagnostic) =>
      diagnostic.edits && looping.has(diagnostic.edits)
        ? withoutFix(diagnostic, 'the repair never settles')
        : diagnostic,
    );
    return withoutFailedFixes(outline, diagnostics, (change, fixed) =>
      this.#check(transform, change, fixed),
    );
  }

  #check(
    transform: Transform<Context>,
    change: Change,
    fixed: readonly Diagnostic[],
  ): string | undefined {
    const { transforms, context } = this.pipeline;
    const owned = transform.owns?.(change.before, context) ?? [];
    const problem = verify(change, owned);
    if (problem !== undefined || owned.length > 0) return problem;
    if (listEdits(change.edits, 'move').length > 0) {
      return findWidenedDirective(change, (outline) =>
        merged(transforms.flatMap((other) => other.owns?.(outline, context) ?? [])),
      );
    }
    const repairsPage = change.edits.some(({ scope }) => scope);
    return repairsPage && isReportedAgain(fixed, this.#runPass(transform, change.after), change)
      ? 'the fault would remain'
      : undefined;
  }

  #toEntries(transform: Transform<Context>, diagnostics: readonly PassDiagnostic[]): LogEntry[] {
    const [input, stage] = [this.#input, this.#stage];
    const listFixes = (from: Stage, diagnostic: Diagnostic): QuickFix[] =>
      listQuickFixes(input, from, diagnostic, (edits) => this.#isSafe(transform, from, edits));
    const findFixes = (diagnostic: Diagnostic, at: number): QuickFix[] => {
      const alike = stage === input ? [] : (this.#diagnoseInput(transform).get(at) ?? []);
      // Other repairs may have settled what was only a suggestion before them.
      const own =
        alike.find(({ message }) => message === diagnostic.message) ??
        alike.find(({ edits }) => !edits === !diagnostic.edits);
      const alone = own ? listFixes(input, own) : [];
      return alone.length > 0 ? alone : listFixes(stage, diagnostic);
    };
    return diagnostics.map((diagnostic) =>
      createLogEntry(transform.id, diagnostic, stage, (at) => findFixes(diagnostic, at)),
    );
  }

  /** The transform's diagnostics before any other repair, by their offsets. */
  readonly #diagnoseInput = memoize((transform: Transform<Context>) =>
    groupBy(this.#diagnose(transform, this.#input), ({ at }) => at),
  );

  #isSafe(transform: Transform<Context>, { outline }: Stage, edits: readonly Edit[]): boolean {
    const [tried] = withoutFailedFixes(outline, [{ at: 0, message: '', edits }], (change) =>
      this.#check(transform, change, []),
    );
    return tried?.edits !== undefined;
  }

  #apply(transform: Transform<Context>, diagnostics: readonly PassDiagnostic[]): void {
    const { outline, copies } = this.#stage;
    const { after, backward } = createChange(outline, collectEdits(diagnostics));
    const entries = this.#toEntries(transform, diagnostics);
    for (const entry of entries) this.#fixed.push(entry);
    this.#history.push({
      text: outline.text,
      id: transform.id,
      places: entries.map(({ span }) => span.start),
    });
    this.#stage = { outline: after, copies: chained(copies, backward) };
  }

  #findLoops(id: string): Loop[] | undefined {
    const history = this.#history;
    const repeated = history.findIndex(({ text }) => text === this.#stage.outline.text);
    const isEndless = history.filter((change) => change.id === id).length > MAX_PASSES;
    if (repeated === -1 && !isEndless) return undefined;

    const { outline } = this.#input;
    const blocks = getTopBlocks(outline);
    const isHopeless = this.loops.length >= MAX_LOCAL_LOOPS;
    return history.slice(repeated === -1 ? -FIXES_IN_LOOP : repeated).map((change) => {
      if (isHopeless) return { id: change.id, start: 0, end: FAR_END };
      const places = change.places.toSorted((first, second) => first - second);
      const [start = 0, end = 0] = [places[0], places.at(-1)];
      return {
        id: change.id,
        start: spanAt(blocks, start)?.start ?? start,
        end: spanAt(blocks, end)?.end ?? end,
      };
    });
  }
}

export function runTransforms<Context>(
  pipeline: Pipeline<Context>,
  outline: Outline,
): EngineResult {
  for (const loops: Loop[] = []; ;) {
    const result = new Attempt(pipeline, outline, loops).run();
    if (!Array.isArray(result)) return result;
    loops.push(...result);
  }
}
