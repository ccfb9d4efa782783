import { insert, replace, type Edit } from '../src/base/text/edits.js';
import {
  countLineBreaks,
  endsLine,
  isAloneOnLine,
  isCodeIndented,
  skipForward,
  withIndent,
  withTrailingSpaces,
} from '../src/base/text/lines.js';
import { sliceSpan, type Span } from '../src/base/text/span.js';
import type { Diagnostic } from '../src/engine/transform.js';
import { insertBlockAfter, removeMarkup } from '../src/markdown/blocks/block-edits.js';
import type { Markup, Outline } from '../src/markdown/blocks/outline.js';
import { commentFor, namesSection, type Marker } from '../src/sections/recovery/markers.js';
import { blankLineAt, isHtmlNeighbour } from '../src/sections/section-tags/tag-layout.js';
import { isClassName } from '../src/sections/templates/names.js';
import type { ClassSection, ClassTree } from '../src/sections/trees/class-tree.js';
import { describeSection } from '../src/sections/trees/labels.js';
import { getClassTree } from '../src/sections/trees/lookup.js';
import type { ReadmeTransform } from './context.js';

/** Whether a blank line after `last` is safe: in a run of HTML it could start indented code. */
function standsInMarkdown(outline: Outline, tag: Markup, last: Span): boolean {
  const { text } = outline;
  if (tag.host.parent || tag.host.kind === 'table' || !endsLine(text, last.end)) return false;
  const next = skipForward(text, last.end);
  if (next >= tag.host.end) return !isCodeIndented(text, tag.start);
  return !isHtmlNeighbour(outline, tag, next) && !isCodeIndented(text, next);
}

function insertComment(outline: Outline, tag: Markup, comment: string): Edit {
  const { text } = outline;
  if (standsInMarkdown(outline, tag, tag)) return insertBlockAfter(text, tag.end, comment);
  if (!isAloneOnLine(text, tag)) return insert(tag.end, comment);
  const indent = text.slice(withIndent(text, tag.start), tag.start);
  return insert(withTrailingSpaces(text, tag.end), `\n${indent}${comment}`);
}

function wording(text: string, section: ClassSection, comment: Marker): Diagnostic[] {
  const { name, open } = section;
  const classes = open?.names ?? [];
  const typed = comment.names.join('.');
  const isExact = classes.includes(typed) || comment.names.every((part) => classes.includes(part));
  const wanted = commentFor(isExact ? typed : name);
  if ([wanted, commentFor(classes.join(' '))].includes(sliceSpan(text, comment))) return [];
  const fault = namesSection(comment, classes) ? 'is misspelt' : 'names another section';
  const message = `This closing comment ${fault}. Write ${wanted}.`;
  return [{ at: comment.start, message, edits: [replace(comment, wanted)] }];
}

function spacing(outline: Outline, close: Marker, comment: Marker): Diagnostic[] {
  const { text } = outline;
  const breaks = countLineBreaks(text, close.end, comment.start);
  if (breaks > 1 || !standsInMarkdown(outline, close.markup, comment)) return [];
  if (isCodeIndented(text, comment.start)) return [];
  const gap = { start: close.end, end: comment.start };
  const edit =
    breaks === 1 ? blankLineAt(outline, withTrailingSpaces(text, close.end)) : replace(gap, '\n\n');
  const message = 'This closing comment has no blank line above it. Insert one.';
  return [{ at: comment.start, message, edits: [edit] }];
}

function hasUsualComment(text: string, { name, close, comment }: ClassSection): boolean {
  if (!close || !comment?.isUsual || comment.names[0] !== name) return false;
  return comment.start === close.end + 2 && text.startsWith('\n\n', close.end);
}

function checkComment(outline: Outline, section: ClassSection): Diagnostic[] {
  const { name, close, comment } = section;
  if (!close || (comment?.names.join('.') !== name && !isClassName(name))) return [];
  if (comment) {
    return [...spacing(outline, close, comment), ...wording(outline.text, section, comment)];
  }
  // Markdown renderers write this section, and people paste their output.
  if (name === 'footnotes') return [];
  const message = `${describeSection(section)} has no closing comment. Insert ${commentFor(name)}.`;
  return [
    { at: close.start, message, edits: [insertComment(outline, close.markup, commentFor(name))] },
  ];
}

function strayComments(text: string, { markers, all }: ClassTree): Diagnostic[] {
  const comments = markers.filter(({ kind }) => kind === 'comment');
  const commented = all.filter(({ comment }) => comment);
  if (comments.length === commented.length) return [];
  const used = new Set(commented.map(({ comment }) => comment));
  const message = 'This closing comment follows no </section>. Remove it.';
  return comments
    .filter((comment) => !used.has(comment))
    .map(({ start, markup }) => ({ at: start, message, edits: [removeMarkup(text, markup)] }));
}

export const closingComments: ReadmeTransform<'closing-comments'> = {
  id: 'closing-comments',
  description: 'Keeps one <!-- /.name --> comment below each </section>.',
  isOnByDefault: true,

  run({ text, outline }, { template }) {
    const tree = getClassTree(outline, template);
    if (!tree.isSound) return [];
    const unusual = tree.all.filter((section) => !hasUsualComment(text, section));
    return [
      ...strayComments(text, tree),
      ...unusual.flatMap((section) => checkComment(outline, section)),
    ];
  },
};
