// Headings whose hashes show.
import { library } from '../../base/lazy.js';
import { insert, replace } from '../../base/text/edits.js';
import { findMatches, skipBack, skipForward, type Line } from '../../base/text/lines.js';
import { sliceSpan } from '../../base/text/span.js';
import { maskTags } from '../../markdown/blocks/html.js';
import { columnAt, listLines } from '../../markdown/blocks/margins.js';
import { derive, type Block, type Outline } from '../../markdown/blocks/outline.js';
import { getAnchorLinks, getAnchorTargets } from '../../markdown/links/anchors.js';
import { getHeadings } from '../../markdown/links/headings.js';
import { costUnless, expectBlock, type BlockSymptom } from '../candidates/blocks.js';
import { candidate, LIKELY, type Candidate } from '../candidates/judge.js';
import { readsAsCode } from '../candidates/prose.js';

/** The hashes, of which later ones may be full-width, and any white space after them that Markdown does not take for such. */
const NEAR_HEADING =
  /^(#[#＃]{0,5})(?:([\u00A0\u3000\u2002-\u200B]+ *|(?<=＃) +)(?=\S)|(?=[^\s#＃!\p{M}]|!\[[^\]]*\]\(\S+\) \p{L}))/u;
/** After one `#`: a directive, a comment such as `TODO:`, a number, a colour, hashtags, or a sentence. */
const NO_TITLE =
  /^#(?:[\p{Ll}\d]|[A-Z]+(?:\(|: )|[A-Fa-f\d]{3,8}\b|\P{L})|\s#\S|[.。;]$|(?:\s\S+){6}/u;
/** On the first line, a name in lower case is a title too, but no licence's comment is. */
const NO_FIRST_TITLE = /\s#\S|^#(?:\d|\[(?![^\]]+\]\())|^#SPDX-/;
/** A directive of C, a colour, a setting that is commented out, or an option such as `#SBATCH --time`. */
const HASH_OF_CODE =
  /^#(?:(?:include|define|undef|pragma|ifn?def|elif|endif)(?![\w-])|(?=[a-fA-F]*\d)[\da-fA-F]{6}\b|[A-Z_]+(?:=| --[a-z]))/;
/** In a changelog, where the other versions are headings. */
const VERSION = /^#\d+(?:\.\d+)+$/;
/** One word that is more likely a section's title than a hashtag. */
const USUAL_TITLE =
  /^#(?:Contributing|Description|Examples?|Features|Installation|Licen[cs]e|Requirements|Usage):?$/;
/** `## ## Title`. A single second hash may stand for "number", unless it repeats that of `# `. */
const DOUBLED_HASHES = /^#{1,6} (#{2,6}|(?<=^# )#) (?!Of )[\p{Lu}\p{Lo}][^#]*$/u;
/** A title is short, and no sentence. */
const ESCAPED_HEADING = /^\\#{1,6} (?!of ).{1,60}(?<!\.)(?:\n|$)/;
/** An anchor, an emoji or a link's bracket may stand before a title's first word. */
const LEADING_ORNAMENT =
  /^#(?:<a [^<>]*><\/a>|\p{Extended_Pictographic}\uFE0F? |\[(?=[^\]]+\]\())/u;
const LONE_ANCHOR = /^<a [^<>]*><\/a>\n$/;
const TAG_OR_SETTING = /^#\S*\p{Ll}\p{Lu}\S*$|=| -/u;
const MAX_WORDS_ABOUT_HASHES = 5;
const MAX_SLIPPED_SPACES = 3;
const MAX_TITLE_LENGTH = 100;

const hasUnspacedHeadings = derive(({ text }: Outline) => /^#{2,6}[^\s#]/m.test(text));

const hasVersionHeadings = derive(({ text }: Outline) => /^# \d+(?:\.\d+)+$/m.test(text));

/** Whether several headings repeat their own hashes, as a faulty template leaves them. */
const doublesHashes = derive(
  ({ text }: Outline) => findMatches(text, /^(#{2,6}) \1 /gm).length > 2,
);

/** The anchors that the document's links name, and that nothing has. */
const getDeadSlugs = derive((outline: Outline) => {
  const slugs = getAnchorLinks(outline).map(({ slug }) => slug);
  return new Set(slugs.filter((slug) => !getAnchorTargets(outline).has(slug)));
});

/** Whether a dead link would lead to the line, if that were a heading. */
function isLinkedTo(outline: Outline, { source }: Line): boolean {
  if (!/^#\p{Lu}/u.test(source)) return false;
  return getDeadSlugs(outline).has(library('github-slugger').slug(source.slice(1)));
}

/** One hash has many other uses, so the line must stand where a heading would. */
function isTitle(outline: Outline, block: Block, line: Line): boolean {
  const { blocks } = outline;
  if (HASH_OF_CODE.test(line.source)) return false;
  if (VERSION.test(line.source) && line.start === block.start) return hasVersionHeadings(outline);
  if (isLinkedTo(outline, line) && columnAt(outline.text, line.start) === 0) return true;
  if (line.start === blocks[0]?.start) return !NO_FIRST_TITLE.test(line.source);
  if (
    NO_TITLE.test(line.source.replace(LEADING_ORNAMENT, '#')) ||
    block.parent ||
    (line.start > block.start && !LONE_ANCHOR.test(outline.text.slice(block.start, line.start)))
  ) {
    return false;
  }
  // Hashtags and signatures end a document.
  if (block === blocks.at(-1) && !(hasUnspacedHeadings(outline) && /\s\p{Lu}/u.test(line.source))) {
    return false;
  }
  if (hasUnspacedHeadings(outline)) return true;
  // In a note with no sections, one word is more likely a hashtag.
  const hasSections = getHeadings(outline).length > 1;
  const mayBeTitle = hasSections || /\s/.test(line.source) || USUAL_TITLE.test(line.source);
  return mayBeTitle && !readsAsTagOrSetting(outline, block, line);
}

/** A hashtag, a line of a config that a sentence leads into, or one of a bot's commands. */
function readsAsTagOrSetting({ text }: Outline, block: Block, line: Line): boolean {
  const isIntroduced = /[:：]/.test(text.charAt(skipBack(text, block.start) - 1));
  const hasLikeLine = /^\n#[^\s#]/.test(text.slice(line.end, line.end + 3));
  const hasNoText = text[skipForward(text, block.end)] === '#' && block.end === line.end;
  // Directly above a heading of its own level, it would start an empty section.
  const isAboveTitle = text.startsWith('# ', skipForward(text, block.end));
  const isTag = isAboveTitle || TAG_OR_SETTING.test(line.source);
  return isIntroduced || hasLikeLine || (hasNoText && isTag);
}

function readsAsHeading(outline: Outline, block: Block, line: Line): boolean {
  const words = maskTags(line.source, '').replace(/\]\(\S*/g, '');
  const showsTitle = /[\p{L}\p{N}]/u.test(words) || line.source.includes('<img ');
  if (words.length > MAX_TITLE_LENGTH || !showsTitle) return false;
  // The key beside the hash was meant as one more, so the level is unclear.
  if (/^#+[$@=.] /.test(line.source)) return false;
  const hasOddSpace = NEAR_HEADING.exec(line.source)?.[2] !== undefined;
  return hasOddSpace || line.source.startsWith('##') || isTitle(outline, block, line);
}

function isAboveIndentedCode({ text }: Outline, block: Block): boolean {
  return /^##.*(?:\n(?: {4}|\t).*)+$/.test(sliceSpan(text, block));
}

/** All lines of one paragraph are repaired at once, since each ends the paragraph. */
export function findUnspacedHashes(outline: Outline, block: Block): BlockSymptom[] {
  const lines = listLines(outline.text, block).filter(
    (line) => NEAR_HEADING.test(line.source) && readsAsHeading(outline, block, line),
  );
  const [first] = lines;
  if (!first || (readsAsCode(outline, block) && !isAboveIndentedCode(outline, block))) return [];
  const edits = lines.flatMap(({ start, source }) => {
    const [opener = '', hashes = ''] = NEAR_HEADING.exec(source) ?? [];
    const plain = skipForward(hashes, 0, '#');
    // A row of odd spaces sets the title off, and stays.
    const isPadded = opener.length - hashes.length > MAX_SLIPPED_SPACES;
    const gap = replace(
      { start: start + plain, end: start + (isPadded ? hashes : opener).length },
      `${'#'.repeat(hashes.length - plain)} `,
    );
    const closer = source.search(/(?<=[^\s#])(?:##+|(?<![CF])#)$/);
    return closer === -1 ? gap : [gap, insert(start + closer, ' ')];
  });
  return [
    {
      at: first.start,
      problem: 'This heading shows as text, with its hashes',
      cost: LIKELY,
      scope: block,
      propose: () => [candidate('Put a plain space after them', edits)],
      weigh: ({ blockAt }) =>
        costUnless(lines.every(({ start }) => blockAt(start)?.kind === 'heading')),
    },
  ];
}

/** `####### Title`, `# #Title`, `# # Title`, `*## Title` and `## Title##`. */
function proposeHashes(outline: Outline, block: Block): Candidate | undefined {
  const { text } = outline;
  const { start, end } = block;
  const [line = ''] = sliceSpan(text, block).split('\n', 1);
  const hashesEnd = skipForward(text, start, '#');
  if (/^#{7,8} [^#]+$/.test(line)) {
    return candidate('Type at most six', replace({ start: start + 6, end: hashesEnd }));
  }
  // Below the title, one hash behind a backtick more likely starts a comment.
  const strayBefore =
    start === 0 ? /^([*`])#{1,6} (?!.*\1)/ : /^(?:([*`])#{2,6} (?!.*\1)|[-+]#{2,6} )/;
  // A sentence that ends in a colon quotes the line.
  const isQuoted = text[skipBack(text, start) - 1] === ':';
  if (strayBefore.test(line) && start + line.length === end && !isQuoted) {
    return candidate(
      `Remove the ${line.charAt(0)} before them`,
      replace({ start, end: start + 1 }),
    );
  }
  // Words that are run together are a hashtag.
  if (/^# #+\p{Lu}/u.test(line) && !/^# #\S+\p{Ll}\p{Lu}\S*$/u.test(line)) {
    const edits = [
      replace({ start: hashesEnd, end: hashesEnd + 1 }),
      insert(skipForward(text, hashesEnd + 1, '#'), ' '),
    ];
    return candidate('Put the space after the last one', edits);
  }
  const doubled = DOUBLED_HASHES.exec(line)?.[1];
  // Below the title, a short heading such as `## ## Operator` may be about the hashes.
  const isShort = line.split(' ').length <= MAX_WORDS_ABOUT_HASHES;
  if (doubled && (start === 0 || !isShort || doublesHashes(outline))) {
    const again = { start: hashesEnd, end: hashesEnd + 1 + doubled.length };
    return candidate(`Remove the ${doubled} behind them`, replace(again));
  }
  const closer = /^(#{2,6}) .*[^\s#]\1$/.exec(line)?.[1];
  return closer
    ? candidate(`Put a space before the last ${closer}`, insert(end - closer.length, ' '))
    : undefined;
}

export function findSurplusHashes(outline: Outline, block: Block): BlockSymptom[] {
  const fix = proposeHashes(outline, block);
  if (!fix) return [];
  return [
    {
      at: block.start,
      problem: 'Some hashes of this heading show as text',
      cost: LIKELY,
      scope: block,
      propose: () => [fix],
      weigh: expectBlock('heading', block.start + 1),
    },
  ];
}

/** An editor that took the document for plain text has escaped its title, and any other heading. */
export function findEscapedHashes(outline: Outline): BlockSymptom[] {
  const { text, blocks } = outline;
  if (!ESCAPED_HEADING.test(text) || getHeadings(outline).length > 0) return [];
  const escaped = blocks.filter(
    (block) =>
      block.kind === 'paragraph' && !block.parent && ESCAPED_HEADING.test(sliceSpan(text, block)),
  );
  return escaped.map((block) => ({
    at: block.start,
    problem: 'This heading shows as text, because its hash is escaped',
    cost: LIKELY,
    scope: block,
    propose: () => [
      candidate('Remove the backslash', replace({ start: block.start, end: block.start + 1 })),
    ],
    weigh: expectBlock('heading', block.start + 1),
  }));
}
