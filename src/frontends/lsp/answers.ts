// A repair in the protocol's terms. `positionAt` counts in UTF-16 units, as the protocol does.
import type {
  CodeAction,
  CodeActionParams,
  Diagnostic,
  Range,
  TextEdit,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';

import { toDisplayPath } from '../../base/files/paths.js';
import type { Span } from '../../base/text/span.js';
import type { Finding } from '../../findings.js';
import type { Repair } from '../../repair.js';
import { changesBetween } from './text-edits.js';

export const FIX_ALL = 'source.fixAll.readme-fix';
export const QUICK_FIX = 'quickfix';

const SEVERITY = { error: 1, warning: 2 } as const;
const MAX_DIAGNOSTICS = 100;
/** Each quick fix is a whole text and its diff. */
const MAX_FINDINGS_WITH_FIXES = 20;

function toRange(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

function spanOfFinding(text: string, { file, offset, endOffset }: Finding): Span {
  if (file === undefined) return { start: offset, end: endOffset };
  const start = text.lastIndexOf(
    '<!--',
    Math.max(0, text.lastIndexOf('<include', offset + '<!-- '.length)),
  );
  return { start, end: text.indexOf('-->', start) + '-->'.length };
}

function toLspDiagnostic(document: TextDocument, finding: Finding): Diagnostic {
  const { id, message, fixable, severity, file, line, column } = finding;
  return {
    range: toRange(document, spanOfFinding(document.getText(), finding)),
    severity: SEVERITY[fixable ? 'warning' : severity],
    source: 'readme-fix',
    code: id,
    message: file === undefined ? message : `${toDisplayPath(file)}:${line}:${column}: ${message}`,
  };
}

export function toLspDiagnostics(document: TextDocument, { findings }: Repair): Diagnostic[] {
  return findings.slice(0, MAX_DIAGNOSTICS).map((finding) => toLspDiagnostic(document, finding));
}

export function textEditsTo(document: TextDocument, output: string): TextEdit[] {
  return changesBetween(document.getText(), output).map((change) => ({
    range: toRange(document, change),
    newText: change.text,
  }));
}

function quickFixes(
  document: TextDocument,
  { findings, hints }: Repair,
  { start, end }: Range,
): CodeAction[] {
  const isAsked = (finding: Finding): boolean => {
    const { range } = toLspDiagnostic(document, finding);
    return range.start.line <= end.line && range.end.line >= start.line;
  };
  return findings
    .filter(isAsked)
    .slice(0, MAX_FINDINGS_WITH_FIXES)
    .flatMap((finding) =>
      (hints?.get(finding)?.fixes() ?? []).map(({ title, output }) => ({
        title,
        kind: QUICK_FIX,
        diagnostics: [toLspDiagnostic(document, finding)],
        // An editor may apply a preferred fix unasked, which a close call must not be.
        isPreferred: finding.fixable,
        edit: { changes: { [document.uri]: textEditsTo(document, output) } },
      })),
    );
}

export function listCodeActions(
  document: TextDocument,
  result: Repair,
  { range, context }: CodeActionParams,
): CodeAction[] {
  const isWanted = (kind: string): boolean =>
    context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
  const actions = isWanted(QUICK_FIX) ? quickFixes(document, result, range) : [];
  if (!result.changed || !isWanted(FIX_ALL)) return actions;
  const edit = { changes: { [document.uri]: textEditsTo(document, result.output) } };
  return [...actions, { title: 'Make all repairs', kind: FIX_ALL, edit }];
}
