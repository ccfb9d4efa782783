import { safeLine } from '../../../base/escapes.js';
import { count } from '../../../base/spelling.js';
import type { ShownFinding } from '../batch/excerpts.js';
import type { Outcome } from '../batch/outcome.js';
import { coloursFor } from './colours.js';
import { frameOfExcerpt } from './frames.js';
import {
  getFindingPath,
  getStatus,
  type Reporter,
  type ReportTarget,
  type Totals,
} from './reporter.js';

export function summarize(
  { files, changed, unfixable, warnings, failed }: Totals,
  isRepaired: boolean,
): string {
  const parts = [
    changed > 0 && `${changed} ${isRepaired ? 'repaired' : 'would change'}`,
    unfixable > 0 && `${count(unfixable, 'finding')} left for you`,
    warnings > 0 && count(warnings, 'warning'),
    failed > 0 && `${failed} failed`,
  ].filter(Boolean);
  return `${count(files, 'file')} checked: ${parts.join(', ') || 'nothing to repair'}.\n`;
}

/** On a terminal, so many findings of a run come with their lines, and so many are listed at all. */
const MAX_FRAMES = 12;
const MAX_LISTED = 100;

const LEADS = { fixed: 'Fixed: ', fixable: '', warning: 'Warning: ', error: '' };

const MISSING_SECTION = /^Section (".*?") is required( in ".*")? but missing\. Add it(.*)$/;

/** One line for all the sections that a file lacks, which would else bury its other findings. */
function foldMissingSections(findings: readonly ShownFinding[]): ShownFinding[] {
  const matches = new Map(
    findings.flatMap((finding) => {
      const match = MISSING_SECTION.exec(finding.message);
      return match && finding.file === undefined ? [[finding, match] as const] : [];
    }),
  );
  if (matches.size < 2) return [...findings];
  const [first] = matches.keys();
  const names = [...matches.values()].map(([, name = '', parent = '']) => name + parent);
  return findings.flatMap((finding) => {
    const advice = matches.get(finding)?.[3];
    if (advice === undefined) return finding;
    const message = `Sections ${names.join(', ')} are required but missing. Add them${advice}`;
    return finding === first ? { ...finding, message } : [];
  });
}

export function textReporter({ stream, isRepaired, options }: ReportTarget): Reporter {
  const colours = coloursFor(stream, options);
  const { cyan, dim, green, red, yellow } = colours;
  const isTerse = options.isQuiet || options.listsNames;
  const paints = { fixed: green, fixable: yellow, warning: cyan, error: red };
  let listed = 0;
  let firstId: string | undefined;

  function describe(outcome: Outcome, finding: ShownFinding): string {
    const { line, column, message, id, excerpt, fixable } = finding;
    if (options.showsLines && ++listed > MAX_LISTED) return '';
    const status = getStatus(finding, isRepaired);
    const place = paints[status](`${safeLine(getFindingPath(outcome, finding))}:${line}:${column}`);
    const heading = `${place} ${LEADS[status]}${safeLine(message)} ${dim(id)}\n`;
    if (!excerpt || listed > MAX_FRAMES) return heading;
    const label = fixable ? `the repair ${isRepaired ? 'went' : 'goes'} here` : 'most likely here';
    return heading + frameOfExcerpt(excerpt, label, stream.columns || 80, colours);
  }

  return {
    file(outcome) {
      if (options.listsNames && outcome.change) process.stdout.write(`${safeLine(outcome.name)}\n`);
      firstId ??= outcome.findings.find(({ id }) => id !== 'error')?.id;
      const shown = outcome.findings.filter(({ fixable }) => !(isTerse && fixable));
      stream.write(
        foldMissingSections(shown)
          .map((finding) => describe(outcome, finding))
          .join(''),
      );
    },
    end(totals) {
      if (listed > MAX_LISTED) {
        stream.write(
          `${count(listed - MAX_LISTED, 'more finding')}: redirect stderr to see all.\n`,
        );
      }
      // Where no file was found, the line that says so is all there is to say.
      if (!isTerse && (totals.files > 0 || totals.failed === 0)) {
        stream.write(summarize(totals, isRepaired));
        if (totals.changed > 0 && !isRepaired && !options.stdin) {
          stream.write(
            `To learn more, add --explain ${firstId ?? ''}. To repair, add --interactive or --write.\n`,
          );
        }
      }
    },
  };
}
