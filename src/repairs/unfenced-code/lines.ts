// Tells lines that can only be code, with no fence or indentation to say so.
import type { Line } from '../../base/text/lines.js';
import { countOpenedBrackets } from '../fences/code-lines.js';
import { EVERYDAY_COMMAND, FILE_COMMAND, getLanguageProfile } from '../fences/languages.js';
import { scoreLine } from '../fences/prose.js';

const { raw } = String;

const PROGRAM = `(?:${EVERYDAY_COMMAND}|${FILE_COMMAND}|apt(?:-get)?|cmake|conda|dotnet|flutter|helm|kubectl|source|uv)`;
const COMMAND = [
  raw`\$ [a-z./]`,
  raw`\./\S`,
  raw`${PROGRAM} \S`,
  // Any other program is known by its flag.
  raw`[a-z][\w.-]*(?: [\w./:=-]+){0,4} (?:--?[a-z]|\\$)`,
  raw`(?:export )?[A-Z][A-Z\d_]+=\S`,
].join('|');
const STATEMENT = [
  raw`(?:from [\w.]+ )?import [\w{*"']`,
  raw`(?:const|let|var|val) [\w{[].* = `,
  raw`[a-z_][\w.]* :?= (?:[\d"'[{]|[\w.]+\()`,
  // `name(https://…)`, `name(a remark)` and a manual's `name(1)` are no calls.
  raw`[a-z_][\w.]*\((?!https?:|[\w.]+@|[a-z ]+\)$|\d\),).*[)({,];?$`,
  raw`(?:using|package|typedef) \w.*;$`,
  raw`\w.*(?: = .*|\w\(.*\));$`,
  raw`(?:["\w].*)?\{$`,
  raw`(?:"?\w+"?: )?\[$`,
].join('|');
const BRANCH = raw`[│├└]|\|-- `;
/** The folder at the top of a file tree. */
const ROOT = raw`[\w./-]+$(?=\n[ \t]*(?:${BRANCH}))`;

/** The top or the bottom of a drawn table or box. */
const FRAME = raw`\+-[-+]+\+$|[┌└╔╚][─═]`;

/** It spares most paragraphs the patterns that read a whole line. */
const START_OF_SENTENCE = '[A-Z][a-z]* [a-z]+ [a-z]';

/** Matches where a line of the document starts code. */
export const START_OF_CODE = new RegExp(
  `(?!${START_OF_SENTENCE})(?:${[COMMAND, STATEMENT, BRANCH, ROOT, FRAME].join('|')})`,
  'my',
);
const LINE_OF_COMMAND = new RegExp(`^(?:${COMMAND})`);
const STARTS_WITH_PROGRAM = new RegExp(`^${PROGRAM} `);
const LINE_OF_PROGRAM = new RegExp(`^(?:${STATEMENT})`);
const LINE_OF_TREE = new RegExp(`^(?:${BRANCH})`);
const LINE_OF_FRAME = new RegExp(`^(?:${FRAME})`);

const STRING_OR_COMMENT = /"[^"]*"|(?<!\w)'[^']*'|(?:^|\s)(?:#|\/\/) .*/g;
/** A sentence may start with a program's name, or name a flag. */
const SIGN_OF_SENTENCE =
  / (?:an?|and|are|can|for|is|it|of|or|sure|that|the|this|to|will|with|your?|[-–—]) |[a-z][.:]$|\p{Lo}/u;
/** A prompt, a flag, an assignment, a path or a file. */
const SIGN_OF_SHELL = /^\$ |^\.\/| --?[a-z]|\w=|\\$|[a-z:]\/|[a-z]\.[a-z]/i;
/** With no such sign, `docker support` is as likely a feature. */
const USUAL_ACTION = /^cd |^\S+ (?:\S+ )?(?:add|build|clone|install|run|start|test|up|update)\b/;
const MAX_PLAIN_WORDS = 4;

export interface Reading {
  /** How many brackets are still open. */
  depth: number;
  /** Whether the last line ends in a backslash, and so goes on in the next. */
  isContinued: boolean;
  /** Whether some line so far is more than a program's name and plain words. */
  isSure: boolean;
}

export const AT_START: Reading = { depth: 0, isContinued: false, isSure: false };

export function readsAsProse(source: string): boolean {
  return scoreLine(source, true, getLanguageProfile('')) > 0;
}

export function isStatement(source: string): boolean {
  return LINE_OF_PROGRAM.test(source);
}

function isCommand(source: string): boolean {
  const isShort = source.split(' ').length <= MAX_PLAIN_WORDS;
  return LINE_OF_COMMAND.test(source) && (isShort || SIGN_OF_SHELL.test(source));
}

function isCode(source: string, { depth, isContinued }: Reading): boolean {
  const bare = source.replace(STRING_OR_COMMENT, '');
  if (depth > 0 || isContinued) return !readsAsProse(bare);
  if (source.startsWith('//')) return true;
  const hasForm = isCommand(bare) || isStatement(source);
  const endsAsCode = /[;{]$/.test(bare);
  return hasForm && !readsAsProse(bare) && (endsAsCode || !SIGN_OF_SENTENCE.test(bare));
}

/** Beside its branches, a tree has only names. */
function isFileTree(lines: readonly Line[]): boolean {
  return (
    lines.some(({ source }) => /^[│ ]*(?:[├└]─|\|-- )/.test(source)) &&
    lines.every(({ source }) => LINE_OF_TREE.test(source) || /^[\w./-]+$/.test(source))
  );
}

function isFramed(lines: readonly Line[]): boolean {
  return (
    [lines[0], lines.at(-1)].every((line) => line && LINE_OF_FRAME.test(line.source)) &&
    lines.every(({ source }) => /^[|+\u2500-\u257F]/.test(source))
  );
}

/** The state below the lines, or nothing if one of them may be no code. */
export function readCode(lines: readonly Line[], above: Reading): Reading | undefined {
  if (isFileTree(lines) || isFramed(lines)) return { ...above, isSure: true };
  let reading = above;
  for (const line of lines) {
    if (!isCode(line.source, reading)) return undefined;
    // Above another command, the backslash is Markdown's line break.
    if (reading.isContinued && STARTS_WITH_PROGRAM.test(line.source)) return undefined;
    const bare = line.source.replace(STRING_OR_COMMENT, '');
    reading = {
      depth: reading.depth + countOpenedBrackets({ ...line, source: bare }),
      isContinued: bare.endsWith(' \\'),
      isSure:
        reading.isSure ||
        isStatement(line.source) ||
        SIGN_OF_SHELL.test(bare) ||
        USUAL_ACTION.test(bare),
    };
  }
  return reading;
}
