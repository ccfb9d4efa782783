// A table of findings, for a job's summary or a comment.
import { escapeMarkdown } from '../../../base/escapes.js';
import { count } from '../../../base/spelling.js';
import {
  getRepositoryPath,
  getStatus,
  STATUS_LABELS,
  type Reporter,
  type ReportTarget,
} from './reporter.js';
import { summarize } from './text.js';

/** GitHub shows at most a mebibyte of a summary. */
const MAX_ROWS = 500;

export function markdownReporter({ stream, isRepaired }: ReportTarget): Reporter {
  const rows: string[] = [];
  return {
    file(outcome) {
      for (const finding of outcome.findings) {
        const place = `${getRepositoryPath(outcome, finding)}:${finding.line}`;
        const cells = [place, STATUS_LABELS[getStatus(finding, isRepaired)], finding.message];
        rows.push(`| ${cells.map(escapeMarkdown).join(' | ')} | \`${finding.id}\` |\n`);
      }
    },
    end(totals) {
      stream.write(`## readme-fix\n\n${summarize(totals, isRepaired)}`);
      if (totals.changed > 0 && !isRepaired) {
        stream.write('Run `npx readme-fix --write` to repair.\n');
      }
      if (rows.length === 0) return;
      stream.write(
        `\n| Place | Status | Finding | Transform |\n| --- | --- | --- | --- |\n${rows.slice(0, MAX_ROWS).join('')}`,
      );
      if (rows.length > MAX_ROWS) {
        stream.write(`\nAnd ${count(rows.length - MAX_ROWS, 'more finding')}.\n`);
      }
    },
  };
}
