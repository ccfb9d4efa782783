import { transforms } from '../../../../transforms/index.js';
import { safeJson } from '../../../base/escapes.js';
import { extractRemedy } from '../../../engine/transform.js';
import type { Finding } from '../../../findings.js';
import { readEntry } from '../../manual.js';
import { version } from '../version.js';
import { getRepositoryPath, getStatus, type Reporter, type ReportTarget } from './reporter.js';

const LEVELS = { fixed: 'note', fixable: 'warning', warning: 'warning', error: 'error' };
const REFUSAL = { id: 'error', description: 'A file cannot be read, verified or written.' };

function adviceFor(id: string): string {
  if (id === REFUSAL.id) {
    return 'The file was left as it is. The limits are listed in docs/promises.md.';
  }
  return `Run readme-fix --write. What that leaves needs a person, and its message says what to do. See docs/transforms.md#${id} in the package.`;
}

function toFixes({ message, edits, suggestions = [] }: Finding, uri: string): object[] {
  const choices = edits?.length ? [{ title: extractRemedy(message), edits }] : suggestions;
  return choices.map((choice) => {
    const replacements = choice.edits.map(({ line, column, endLine, endColumn, text }) => ({
      deletedRegion: { startLine: line, startColumn: column, endLine, endColumn },
      insertedContent: { text },
    }));
    return {
      description: { text: escapeBrackets(choice.title) },
      artifactChanges: [{ artifactLocation: { uri }, replacements }],
    };
  });
}

/** In a SARIF message, brackets would make a link. */
function escapeBrackets(message: string): string {
  return message.replace(/[\\[\]]/g, '\\$&');
}

export function sarifReporter({ stream, isRepaired }: ReportTarget): Reporter {
  const results: object[] = [];
  return {
    file(outcome) {
      for (const finding of outcome.findings) {
        const uri = getRepositoryPath(outcome, finding)
          .split('/')
          .map(encodeURIComponent)
          .join('/');
        const { line: startLine, column: startColumn, endLine, endColumn } = finding;
        const region = { startLine, startColumn, endLine, endColumn };
        const fixes = toFixes(finding, uri);
        results.push({
          ruleId: finding.id,
          level: LEVELS[getStatus(finding, isRepaired)],
          message: { text: escapeBrackets(finding.message) },
          fixes: isRepaired || fixes.length === 0 ? undefined : fixes,
          locations: [{ physicalLocation: { artifactLocation: { uri }, region } }],
          properties: { severity: finding.severity },
        });
      }
    },
    end({ failed }) {
      const rules = [...transforms, REFUSAL].map(({ id, description }) => ({
        id,
        shortDescription: { text: description },
        fullDescription: { text: `${description} ${adviceFor(id)}` },
        help: {
          text: adviceFor(id),
          markdown: readEntry(id) || adviceFor(id),
        },
      }));
      const run = {
        tool: { driver: { name: 'readme-fix', version: version(), rules } },
        invocations: [{ executionSuccessful: failed === 0 }],
        columnKind: 'unicodeCodePoints',
        results,
      };
      const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
      stream.write(safeJson({ $schema, version: '2.1.0', runs: [run] }));
    },
  };
}
