// A repair in the protocol's terms. `positionAt` counts in UTF-16 units, as the protocol does.
import type {
  CodeAction,
  CodeActionParams,
  Diagnostic,
  Range,
  TextEdit,
  WorkspaceEdit,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';

import { toDisplayPath } from '../../base/files/paths.js';
import type { Splice } from '../../base/text/edits.js';
import type { Span } from '../../base/text/span.js';
import type { Finding } from '../../findings.js';
import type { Repair } from '../../repair.js';
import { linkToEntry } from '../manual.js';
import { changesBetween } from './text-edits.js';

export const FIX_ALL = 'source.fixAll.readme-fix';
export const QUICK_FIX = 'quickfix';

const SEVERITY = { error: 1, warning: 2 } as const;
const MAX_DIAGNOSTICS = 100;
/** A suggestion is verified before it is offered. */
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
    codeDescription: id === 'error' ? undefined : { href: linkToEntry(id) },
    message: file === undefined ? message : `${toDisplayPath(file)}:${line}:${column}: ${message}`,
  };
}

export function toLspDiagnostics(document: TextDocument, { findings }: Repair): Diagnostic[] {
  return findings.slice(0, MAX_DIAGNOSTICS).map((finding) => toLspDiagnostic(document, finding));
}

function toTextEdits(document: TextDocument, splices: readonly Splice[]): TextEdit[] {
  return splices.map((splice) => ({ range: toRange(document, splice), newText: splice.text }));
}

export function textEditsTo(document: TextDocument, output: string): TextEdit[] {
  return toTextEdits(document, changesBetween(document.getText(), output));
}

/** With the version, a client refuses an edit of a text that has changed since. */
function toWorkspaceEdit(
  { uri, version }: TextDocument,
  edits: TextEdit[],
  takesVersions: boolean,
): WorkspaceEdit {
  return takesVersions
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
}

function quickFixes(
  document: TextDocument,
  { findings, hints }: Repair,
  { start, end }: Range,
  takesVersions: boolean,
): CodeAction[] {
  const isAsked = (finding: Finding): boolean => {
    const { range } = toLspDiagnostic(document, finding);
    return range.start.line <= end.line && range.end.line >= start.line;
  };
  return findings
    .filter(isAsked)
    .slice(0, MAX_FINDINGS_WITH_FIXES)
    .flatMap((finding) =>
      (hints?.get(finding)?.fixes() ?? [])
        .filter((fix) => finding.fixable || fix.isSafe())
        .map(({ title, splices }) => ({
          title,
          kind: QUICK_FIX,
          diagnostics: [toLspDiagnostic(document, finding)],
          // An editor may apply a preferred fix unasked, which a close call must not be.
          isPreferred: finding.fixable,
          edit: toWorkspaceEdit(document, toTextEdits(document, splices), takesVersions),
        })),
    );
}

export function listCodeActions(
  document: TextDocument,
  result: Repair,
  { range, context }: CodeActionParams,
  takesVersions: boolean,
): CodeAction[] {
  const isWanted = (kind: string): boolean =>
    context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
  const actions = isWanted(QUICK_FIX) ? quickFixes(document, result, range, takesVersions) : [];
  if (!result.changed || !isWanted(FIX_ALL)) return actions;
  const edit = toWorkspaceEdit(document, textEditsTo(document, result.output), takesVersions);
  return [...actions, { title: 'Make all repairs', kind: FIX_ALL, edit }];
}
