// Reviewdog's diagnostic format, whose suggestions become one-click changes in a pull request.
import { escapeMarkdown, safeJson } from '../../../base/escapes.js';
import { applyEdits, replace } from '../../../base/text/edits.js';
import { lineEnd, lineStart, withLineFeeds } from '../../../base/text/lines.js';
import type { TextEdit } from '../../../findings.js';
import { getRepositoryPath, getStatus, type Reporter, type ReportTarget } from './reporter.js';

const SEVERITIES = { fixed: 'INFO', fixable: 'ERROR', warning: 'WARNING', error: 'ERROR' };

/** GitHub replaces whole lines, and the suggestions of one comment must all have the same ones. */
function toSuggestions(input: string, choices: readonly TextEdit[][]): object[] {
  const all = choices.flat().sort((first, second) => first.offset - second.offset);
  const [first, last] = [
    all[0],
    all.toSorted((one, other) => one.endOffset - other.endOffset).at(-1),
  ];
  if (!first || !last) return [];
  // What follows the final line break is no line.
  const isPastEnd = ({ offset }: { offset: number }): number =>
    Number(offset === input.length && input.endsWith('\n'));
  const [extraAtStart, extraAtEnd] = [isPastEnd(first), isPastEnd({ offset: last.endOffset })];
  const start = lineStart(input, first.offset - extraAtStart);
  const source = input.slice(start, lineEnd(input, last.endOffset));
  const range = {
    start: { line: first.line - extraAtStart },
    end: { line: last.endLine - extraAtEnd },
  };
  return choices.map((edits) => {
    const changes = edits.map(({ offset, endOffset, text }) =>
      replace({ start: offset - start, end: endOffset - start }, text),
    );
    const { text } = applyEdits(source, changes);
    return { range, text: withLineFeeds(text.replace(extraAtEnd ? /\r?\n$/ : /\r$/, '')) };
  });
}

export function rdjsonReporter({ stream, isRepaired }: ReportTarget): Reporter {
  const diagnostics: object[] = [];
  return {
    file(outcome) {
      const { input = '' } = outcome;
      for (const finding of outcome.findings) {
        const { id, message, line, edits, suggestions = [] } = finding;
        const choices = isRepaired
          ? []
          : edits
            ? [edits]
            : suggestions.map((choice) => choice.edits);
        diagnostics.push({
          message: escapeMarkdown(message),
          location: { path: getRepositoryPath(outcome, finding), range: { start: { line } } },
          severity: SEVERITIES[getStatus(finding, isRepaired)],
          code: { value: id },
          suggestions: toSuggestions(input, choices),
        });
      }
    },
    end() {
      stream.write(safeJson({ source: { name: 'readme-fix' }, diagnostics }));
    },
  };
}
