// A Code Quality report, which GitLab shows in merge requests.
import { safeJson } from '../../../base/escapes.js';
import { library } from '../../../base/lazy.js';
import { getRepositoryPath, getStatus, type Reporter, type ReportTarget } from './reporter.js';

const SEVERITIES = { fixed: 'info', fixable: 'minor', warning: 'minor', error: 'major' };

export function gitlabReporter({ stream, isRepaired }: ReportTarget): Reporter {
  const issues: object[] = [];
  const counts = new Map<string, number>();
  return {
    file(outcome) {
      for (const finding of outcome.findings) {
        const { id, message, line, endLine } = finding;
        const path = getRepositoryPath(outcome, finding);
        // GitLab tells a new fault from an old one by this, so it must survive a shift of lines.
        const key = [path, id, message.split(/, so |\. /, 1)[0]?.replace(/line \d+/, '')].join(
          '\n',
        );
        counts.set(key, (counts.get(key) ?? 0) + 1);
        const hash = library('node:crypto')
          .createHash('sha256')
          .update(`${key}\n${counts.get(key) ?? 0}`);
        issues.push({
          description: message,
          check_name: id,
          fingerprint: hash.digest('hex'),
          severity: SEVERITIES[getStatus(finding, isRepaired)],
          location: { path, lines: { begin: line, end: endLine } },
        });
      }
    },
    end() {
      stream.write(safeJson(issues));
    },
  };
}
