// Workflow commands, which GitHub Actions turns into annotations.
import { safeLine } from '../../../base/escapes.js';
import { getRepositoryPath, getStatus, type Reporter, type ReportTarget } from './reporter.js';

const COMMANDS = { fixed: 'notice', fixable: 'warning', warning: 'warning', error: 'error' };

/** A line break would end the command, and let the text after it start another. */
function data(text: string): string {
  return safeLine(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function property(text: string): string {
  return data(text).replace(/[:,]/g, encodeURIComponent);
}

export function githubReporter({ stream, isRepaired }: ReportTarget): Reporter {
  return {
    file(outcome) {
      for (const finding of outcome.findings) {
        const { line, column, id, message } = finding;
        const command = COMMANDS[getStatus(finding, isRepaired)];
        const place = `file=${property(getRepositoryPath(outcome, finding))},line=${line},col=${column}`;
        stream.write(`::${command} ${place},title=readme-fix ${id}::${data(message)}\n`);
      }
    },
    end: () => undefined,
  };
}
