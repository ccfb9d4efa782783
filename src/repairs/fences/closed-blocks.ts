// Faults of a fenced block whose fences pair up, and which the search therefore takes as typed.
import { insert, replace, withScope, type Edit } from '../../base/text/edits.js';
import { isBlank, linesIn, lineStart, skipBack, skipForward } from '../../base/text/lines.js';
import type { Span } from '../../base/text/span.js';
import { listFences, parseFence, type Fence } from '../../markdown/blocks/fences.js';
import { getLinePrefix } from '../../markdown/blocks/margins.js';
import type { Block, Outline } from '../../markdown/blocks/outline.js';
import type { MisreadSpan } from '../search/diagnose.js';
import { countOpenedBrackets, isBlankLine, scoreEachLine } from './code-lines.js';
import { findFenceLines } from './fence-lines.js';
import {
  EVERYDAY_COMMAND,
  FILE_COMMAND,
  getLanguageProfile,
  isKnownLanguage,
} from './languages.js';

const KEYWORD = '(?:class|const|export|fn|func|function|import|let|package|public|use|using|var)';
/** A prompt, an everyday command, a statement, or a line that goes on in the next. No info string looks so. */
const CODE_AS_INFO = new RegExp(
  String.raw`^\$ \w|^${EVERYDAY_COMMAND} [a-z-]+ \S|^${FILE_COMMAND} [a-z./-]|^${KEYWORD} [^{]*(?:[;{]|\),)$| \\$`,
);
/** Any other two words may be a plugin's name and its option. */
const SHORT_CODE = new RegExp(String.raw`^(?:import|${EVERYDAY_COMMAND}) \w+$`);
/** Behind a language, other words may be options for the site that shows the block. */
const SHELL_BEFORE_COMMAND = new RegExp(
  String.raw`^(?:bash|sh|shell|console) (?=(?:\$|${EVERYDAY_COMMAND}) [a-z-])`,
);
/** A paragraph of one line that introduces code, and has a code span or a link. */
const INTRODUCTION = /^\p{L}+ (?=.*(?:`|\]\()).*:$/mu;

function toMisreadSpan(block: Block, at: number, message: string, edits: Edit[]): MisreadSpan {
  const scope = { start: block.start, end: block.end };
  const diagnostic = { at, message, edits: edits.map((edit) => withScope(edit, scope)) };
  return { ...scope, diagnostics: [diagnostic] };
}

function findCodeAsInfo({ text }: Outline, block: Block, fence: Fence): MisreadSpan | undefined {
  const info = fence.info.trim();
  // An empty block was typed for its info string, unless that names a file for a tool to fill in.
  const isEmpty = isBlank(text.slice(fence.infoEnd, fence.closing?.start));
  const isOnlyContent =
    isEmpty && (/^[\w./-]+ (?!(?:.* )?\w+=|\{|\S+$)/.test(info) || SHORT_CODE.test(info));
  const isCommand =
    info.includes(' ') &&
    (isOnlyContent || CODE_AS_INFO.test(info)) &&
    !isKnownLanguage(info.slice(0, info.indexOf(' ')));
  const language = SHELL_BEFORE_COMMAND.exec(info)?.[0] ?? '';
  if (!isCommand && !language && !(isEmpty && /^https?:\/\/\S+$/.test(info))) return undefined;
  const at = skipForward(text, block.start + fence.marker.length) + language.length;
  const gap = { start: language ? at - 1 : at, end: at };
  const message =
    'This code stands on the line of its fence, so it does not show. Put it on the next line.';
  return toMisreadSpan(block, at, message, [replace(gap, `\n${getLinePrefix(text, block)}`)]);
}

/** The sentences in a program that stand between two whole pieces of code. */
function listIntroductions(outline: Outline, block: Block, code: Span): Span[] {
  const [opener] = findFenceLines(outline, { start: block.start, end: code.start });
  if (!opener) return [];
  const lines = scoreEachLine(linesIn(outline.text, code), opener);
  let brackets = 0;
  return lines.filter((line, index) => {
    const isWhole = brackets === 0;
    if (!line.isMarkdown) brackets += countOpenedBrackets(line);
    const isCodeAt = (offset: number): boolean => (lines[index + offset]?.cost ?? 0) < 0;
    const isSetOff = isBlankLine(lines[index - 1]) && isBlankLine(lines[index + 1]);
    const isBetweenCode = isSetOff && isCodeAt(-2) && isCodeAt(2);
    return isWhole && isBetweenCode && line.isMarkdown && INTRODUCTION.test(line.source);
  });
}

/** A lost closer and a lost opener cancel out, and the sentence between them shows as code. */
function findJoinedBlocks(outline: Outline, block: Block, fence: Fence): MisreadSpan | undefined {
  const { text } = outline;
  const { marker, info, infoEnd, closing } = fence;
  if (!closing || block.parent) return undefined;
  const source = text.slice(infoEnd, closing.start);
  if (!source.includes(':\n\n') || !INTRODUCTION.test(source)) return undefined;
  if (!isKnownLanguage(info) || getLanguageProfile(info).proseWeight < 1) return undefined;
  // Below a prompt, a sentence may be what the command prints.
  if (/^[$%>❯] /m.test(source)) return undefined;
  const code = { start: infoEnd + 1, end: lineStart(text, closing.start) };
  const sentences = listIntroductions(outline, block, code);
  const edits = sentences.flatMap(({ start, end }) => [
    insert(skipBack(text, start, '\n'), `\n${marker}`),
    insert(skipForward(text, end, '\n'), `${marker}${info}\n`),
  ]);
  const message =
    'This sentence shows as code, because two fences are lost. End the block above it, and start one below.';
  return sentences[0] && toMisreadSpan(block, sentences[0].start, message, edits);
}

export function findFaultsOfClosedBlocks(outline: Outline): MisreadSpan[] {
  return listFences(outline).flatMap((block) => {
    const fence = parseFence(outline.text, block);
    if (!fence.closing) return [];
    return findCodeAsInfo(outline, block, fence) ?? findJoinedBlocks(outline, block, fence) ?? [];
  });
}
