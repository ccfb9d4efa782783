// What both remark plugins do: repair a tree's text, and tell the file of findings.
import { resolve } from 'node:path';

import type { Root } from 'mdast';
import type { Processor } from 'unified';
import type { VFile } from 'vfile';

import { countLeading } from '../../base/collections.js';
import { safeLine } from '../../base/escapes.js';
import { pathFrom, resolveRealPath } from '../../base/files/paths.js';
import { countLineBreaks, lineStart, withoutBom } from '../../base/text/lines.js';
import { createLookup, optionsLayer } from '../../config/lookup.js';
import type { Finding } from '../../findings.js';
import { repair, type Repair } from '../../repair.js';
import { textOfTree, type TreeText } from './tree-text.js';

export interface TreeRepair extends Repair {
  before: TreeText;
}

/** Nothing if the config ignores the file. */
export function repairTree(
  tree: Root,
  file: VFile,
  host: Processor,
  options: object,
): TreeRepair | undefined {
  const path = file.path ? resolveRealPath(resolve(file.cwd, file.path)) : undefined;
  const settings = createLookup(optionsLayer(options))(path);
  if (!settings) return undefined;
  const before = textOfTree(tree, withoutBom(String(file)), host);
  return { ...repair(before.text, { settings, path }), before };
}

function locateSpan({ text, pieces }: TreeText, offset: number): { line: number; column: number } {
  const piece = pieces[countLeading(pieces, ({ start }) => start <= offset) - 1];
  const { line = 1, column = 1 } = piece?.node.position?.start ?? {};
  if (!piece?.isSource) return { line, column };
  const at = Math.min(offset, piece.end);
  return {
    line: line + countLineBreaks(text, piece.start, at),
    column: at - lineStart(text, at) + 1,
  };
}

export function addMessage(
  file: VFile,
  before: TreeText,
  finding: Finding,
): VFile['messages'][number] {
  const { id, message, line, column, offset, endOffset } = finding;
  const origin = finding.file && `${pathFrom(file.cwd, finding.file)}:${line}:${column}: `;
  const place = { start: locateSpan(before, offset), end: locateSpan(before, endOffset) };
  // The host prints the message as it is.
  // With `--frail`, remark fails a run on any message but an info.
  const method = finding.severity === 'warning' ? 'info' : 'message';
  return file[method](safeLine(`${origin ?? ''}${message}`), {
    place,
    ruleId: id,
    source: 'readme-fix',
  });
}
