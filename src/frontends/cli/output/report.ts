// Shows outcomes as they come, and works out the exit code.
import { resolve } from 'node:path';

import { safeLine } from '../../../base/escapes.js';
import { pathFrom, toDisplayPath } from '../../../base/files/paths.js';
import { count } from '../../../base/spelling.js';
import type { Finding } from '../../../findings.js';
import type { Outcome } from '../batch/outcome.js';
import { htmlReporter } from '../html/reporter.js';
import { EXIT, type Options } from '../options.js';
import { printDiff } from './diff.js';
import { githubReporter } from './github.js';
import { gitlabReporter } from './gitlab.js';
import { jsonReporter } from './json.js';
import { markdownReporter } from './markdown.js';
import { rdjsonReporter } from './rdjson.js';
import { getFindingPath, type Reporter, type Totals } from './reporter.js';
import { sarifReporter } from './sarif.js';
import { textReporter } from './text.js';

const REPORTERS = {
  text: textReporter,
  json: jsonReporter,
  github: githubReporter,
  gitlab: gitlabReporter,
  sarif: sarifReporter,
  rdjson: rdjsonReporter,
  markdown: markdownReporter,
  html: htmlReporter,
};

/** Whether stdout carries the repaired document. */
export function printsDocument({ stdin, mode, showsDiff }: Options): boolean {
  return stdin !== undefined && mode === 'preview' && !showsDiff;
}

/** What a run on files knows beside their outcomes. */
interface Walk {
  /** How many Markdown files in its folders were no READMEs. */
  skipped: number;
  /** Where the paths of the diff start, if not in the working folder. */
  diffRoot?: string | undefined;
}

export class Report {
  readonly #reporter: Reporter;
  readonly #totals: Totals;
  readonly #shown = new Set<string>();

  constructor(
    private readonly options: Options,
    files: number,
    private readonly walk: Walk = { skipped: 0 },
  ) {
    const { format, mode } = options;
    const stream = format === 'text' || printsDocument(options) ? process.stderr : process.stdout;
    this.#reporter = REPORTERS[format]({
      stream,
      options,
      isRepaired: mode === 'write' || printsDocument(options),
    });
    this.#totals = { files, changed: 0, unfixable: 0, warnings: 0, failed: 0 };
  }

  add(outcome: Outcome): void {
    const { name, change } = outcome;
    const findings = outcome.findings.filter(
      (finding) => finding.fixable || this.#isNew(outcome, finding),
    );
    if (findings.length === 0) return;

    this.#totals.changed += change ? 1 : 0;
    this.#totals.failed += findings.some(({ fatal }) => fatal) ? 1 : 0;
    for (const { fixable, fatal, severity } of findings) {
      if (!fixable && !fatal) this.#totals[severity === 'error' ? 'unfixable' : 'warnings']++;
    }
    if (change && this.options.showsDiff) {
      const { diffRoot } = this.walk;
      printDiff(
        diffRoot === undefined ? name : pathFrom(diffRoot, resolve(name)),
        change.before,
        change.after,
        this.options,
      );
    }
    this.#reporter.file({ ...outcome, findings });
  }

  /** Many documents may include one broken fragment, and its fault is shown once. */
  #isNew(outcome: Outcome, finding: Finding): boolean {
    const key = [
      getFindingPath(outcome, finding),
      finding.line,
      finding.column,
      finding.message,
    ].join();
    if (this.#shown.has(key)) return false;
    this.#shown.add(key);
    return true;
  }

  /** Returns the exit code. */
  end(): number {
    const { changed, unfixable, warnings, failed } = this.#totals;
    const { mode, maxWarnings } = this.options;
    const { skipped, diffRoot } = this.walk;
    if (skipped > 0 && !this.options.isQuiet && !this.options.listsNames) {
      process.stderr.write(
        `Skipped ${count(skipped, 'other Markdown file')}: --all takes ${skipped === 1 ? 'it' : 'them'} in.\n`,
      );
    }
    if (diffRoot !== undefined && changed > 0 && this.options.showsDiff) {
      process.stderr.write(
        `The diff starts from the repository's root: use git -C ${safeLine(toDisplayPath(diffRoot))} apply.\n`,
      );
    }
    this.#reporter.end(this.#totals);
    if (warnings > maxWarnings) {
      process.stderr.write(
        `readme-fix: ${count(warnings, 'warning')}, and --max-warnings is ${maxWarnings}.\n`,
      );
    }
    if (failed > 0) return EXIT.failure;
    return unfixable > 0 || warnings > maxWarnings || (changed > 0 && mode === 'check')
      ? EXIT.findings
      : EXIT.done;
  }
}
