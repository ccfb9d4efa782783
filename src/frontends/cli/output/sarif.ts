import { transforms } from '../../../../transforms/index.js';
import { safeJson } from '../../../base/escapes.js';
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
        results.push({
          ruleId: finding.id,
          level: LEVELS[getStatus(finding, isRepaired)],
          // In a SARIF message, brackets would make a link.
          message: { text: finding.message.replace(/[\\[\]]/g, '\\$&') },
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
          markdown: adviceFor(id).replace(/readme-fix --\w+|docs\/\S+\w/g, '`$&`'),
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
