import { safeJson } from '../../../base/escapes.js';
import { getFindingPath, type Reporter, type ReportTarget } from './reporter.js';

export function jsonReporter({ stream }: ReportTarget): Reporter {
  const files: object[] = [];
  return {
    file(outcome) {
      const findings = outcome.findings.map((finding) => {
        const { line, column, endLine, endColumn, id, message, fixable, fatal = false } = finding;
        return {
          path: getFindingPath(outcome, finding),
          line,
          column,
          endLine,
          endColumn,
          id,
          message,
          fixable,
          severity: finding.severity,
          fatal,
          edits: finding.edits,
          suggestions: finding.suggestions,
        };
      });
      const { name, renderer, change } = outcome;
      files.push({ path: name, renderer, changed: change !== undefined, findings });
    },
    end(summary) {
      stream.write(safeJson({ files, summary }));
    },
  };
}
