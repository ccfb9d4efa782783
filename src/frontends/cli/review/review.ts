// One document, repair by repair. Each accepted one is made at once, and the text is read again.
import { applyEdits, replace, type Edited, type Splice } from '../../../base/text/edits.js';
import { inverted, nearestOffset } from '../../../base/text/offsets.js';
import type { Finding } from '../../../findings.js';
import { repair, type Job, type Repair } from '../../../repair.js';

export interface Proposal {
  finding: Finding;
  /** The text as it is now, and with each of the finding's fixes. */
  text: string;
  choices: { title: string; output: string; splices: Splice[] }[];
}

interface Declined {
  id: string;
  offset: number;
}

function applySplices(text: string, splices: readonly Splice[]): Edited {
  return applyEdits(
    text,
    splices.map((splice) => replace(splice, splice.text)),
  );
}

export class Review {
  readonly accepted: Finding[] = [];
  #declined: Declined[] = [];
  #result: Repair;

  constructor(
    public text: string,
    private readonly job: Job,
  ) {
    this.#result = this.#repair();
  }

  /** What no repair mends, as the text is now. */
  get remaining(): Finding[] {
    return this.#result.findings.filter(({ fixable }) => !fixable);
  }

  /** The first finding with a fix that has not been declined, and is safe on its own. */
  findProposal(onlyFixable = false): Proposal | undefined {
    const { text } = this;
    for (const [finding, hint] of this.#result.hints ?? []) {
      const isDeclined = this.#declined.some(
        ({ id, offset }) => id === finding.id && offset === finding.offset,
      );
      if (isDeclined || (onlyFixable && !finding.fixable)) continue;
      const fixes = hint.fixes().filter((fix) => !fix.needsOthers && fix.isSafe());
      const choices = fixes.map(({ title, splices }) => ({
        title,
        splices,
        output: applySplices(text, splices).text,
      }));
      if (choices.length > 0) return { finding, text, choices };
    }
    return undefined;
  }

  decline({ finding: { id, offset } }: Proposal): void {
    this.#declined.push({ id, offset });
  }

  accept({ finding, choices }: Proposal, index: number): void {
    const { text, copies } = applySplices(this.text, choices[index]?.splices ?? []);
    const forward = inverted(copies);
    this.#declined = this.#declined.map(({ id, offset }) => ({
      id,
      offset: nearestOffset(forward, offset),
    }));
    this.accepted.push({ ...finding, fixable: true });
    this.#update(text);
  }

  /** Makes what `--write` would, apart from what was declined. */
  acceptRest(): void {
    if (this.#declined.length === 0) {
      for (const finding of this.#result.findings) if (finding.fixable) this.accepted.push(finding);
      this.#update(this.#result.output);
      return;
    }
    for (let proposal; (proposal = this.findProposal(true));) this.accept(proposal, 0);
  }

  #update(text: string): void {
    this.text = text;
    this.#result = this.#repair();
  }

  #repair(): Repair {
    return repair(this.text, { ...this.job, placesRemainingInOutput: false });
  }
}
