// Finds the tags and comments that mark class sections.
import { countLeading, groupBy } from '../../base/collections.js';
import { editDistance } from '../../base/spelling.js';
import { matchEnd, skipBack, startsLine } from '../../base/text/lines.js';
import { byStart, spanAt, type Span } from '../../base/text/span.js';
import { attribute, getComments } from '../../markdown/blocks/html.js';
import {
  derive,
  listContainers,
  type Markup,
  type Outline,
} from '../../markdown/blocks/outline.js';
import { pairTags } from '../../markdown/html/pairing.js';
import { getRegions } from '../../markdown/regions/regions.js';
import { classKey } from '../templates/names.js';
import type { Template } from '../templates/template.js';

export interface Marker extends Span {
  kind: 'open' | 'close' | 'comment';
  markup: Markup;
  /** An opening tag's classes, or those that a comment names. */
  names: string[];
  /** Whether it is spelt just as we would write it, with one plain name at the most. */
  isUsual: boolean;
}

export const CLOSING_TAG = '</section>';

export function openingTagFor(name: string): string {
  return `<section class="${name}">`;
}

export function commentFor(name: string): string {
  return `<!-- /.${name} -->`;
}

// Nearly all markers are spelt so, and need no closer look.
const USUAL_TAG = /<section class="[a-z]+">|<\/section>/y;
const USUAL_COMMENT = /<!-- \/\.[a-z]+ -->/y;
const CLOSING_COMMENT = /^([./\\<][./\\< ]{0,3})([\p{L}\p{N}_][^\s<>]*(?: [\w-]+)*?) ?>?$/u;

function tagMarker(text: string, markup: Markup): Marker {
  const { start, end } = markup;
  const isUsual = matchEnd(USUAL_TAG, text, start) === end;
  if (markup.kind !== 'open') return { kind: 'close', markup, names: [], isUsual, start, end };
  const names = isUsual
    ? [text.slice(start + '<section class="'.length, end - '">'.length)]
    : (attribute(text, markup, 'class')?.value.match(/\S+/g) ?? []);
  return { kind: 'open', markup, names, isUsual, start, end };
}

/** Leaves out tags in quotes, and those that pair up inside one list item or footnote. */
function withoutEnclosed(tags: Markup[]): Markup[] {
  if (!tags.some(({ host }) => host.parent)) return tags;
  const isQuoted = ({ host }: Markup): boolean =>
    listContainers(host).some(({ kind }) => kind === 'quote');
  const byContainer = groupBy(
    tags.filter((tag) => !isQuoted(tag)),
    ({ host }) => host.parent,
  );
  return [...byContainer]
    .flatMap(([container, group]) => (container ? pairTags(group).unpaired : group))
    .sort(byStart);
}

export const getSectionTags = derive(({ text, markup }: Outline): Marker[] => {
  const tags = markup.filter(
    ({ name, kind, end }) => name === 'section' && kind !== 'unfinished' && text[end - 2] !== '/',
  );
  return withoutEnclosed(tags).map((tag) => tagMarker(text, tag));
});

export function namesSection(comment: Marker, classes: readonly string[]): boolean {
  if (comment.names.length === 1 && comment.names[0] === classes[0]) return true;
  const isClass = (name: string): boolean =>
    classes.some((candidate) => candidate.toLowerCase() === name.toLowerCase());
  return isClass(comment.names.join('.')) || comment.names.every(isClass);
}

/** The class by which the template knows a section, or else its first. */
export function nameAmong(classes: readonly string[], template: Template | undefined): string {
  if (classes.length === 1) return classes[0] ?? '';
  return classes.find((name) => template?.names(name)) ?? classes[0] ?? '';
}

export function isTypo(typed: string, name: string): boolean {
  return editDistance(typed.toLowerCase(), name.toLowerCase()) <= 2;
}

/**
 * Whether a comment such as `<!-- ./usage -->`, with this prefix and name, was meant to close a
 * section.
 */
function closesSection(
  outline: Outline,
  comment: Markup,
  prefix: string,
  name: string,
  isKnown: (name: string) => boolean,
): boolean {
  const { text, markup } = outline;
  const tags = getSectionTags(outline);
  // `<!-- <name> -->` starts a region, and `<!-- .name -->` may start anything.
  const hasOddPrefix = prefix !== '/.';
  if (hasOddPrefix && !/[/\\]/.test(prefix)) return false;
  if (hasOddPrefix && getRegions(outline).paired.has(comment)) return false;
  const before = skipBack(text, comment.start) - 1;
  const followsSection = spanAt(tags, before)?.kind === 'close';
  if (comment.host.parent && !followsSection) return false;
  if (!hasOddPrefix) {
    if (followsSection || isKnown(name)) return true;
    // In HTML written the Bootstrap way, such comments follow `</div>` too.
    return spanAt(markup, before)?.kind !== 'close' && startsLine(text, comment.start);
  }
  if (isKnown(name)) return true;
  const opening = tags[countLeading(tags, ({ start }) => start < comment.start) - 2];
  return followsSection && opening?.names.some((other) => isTypo(name, other)) === true;
}

function closingComments(outline: Outline, template: Template | undefined): Marker[] {
  let classes: Set<string> | undefined;
  const isKnown = (name: string): boolean => {
    classes ??= new Set(getSectionTags(outline).flatMap(({ names }) => names.map(classKey)));
    return classes.has(classKey(name)) || template?.names(name) === true;
  };

  const comments: Marker[] = [];
  for (const { comment, body } of getComments(outline)) {
    const match = CLOSING_COMMENT.exec(body);
    if (!match) continue;
    const { 1: prefix = '', 2: name = '' } = match;
    const givesAllClasses = (): boolean =>
      getSectionTags(outline).some(({ names }) => names.join(' ') === name);
    if (name.includes(' ') && !givesAllClasses()) continue;
    if (!closesSection(outline, comment, prefix.trim(), name, isKnown)) continue;
    const { start, end } = comment;
    const isUsual = matchEnd(USUAL_COMMENT, outline.text, start) === end;
    const names = isUsual ? [name] : name.split(name.includes(' ') ? ' ' : '.');
    comments.push({ kind: 'comment', markup: comment, names, isUsual, start, end });
  }
  return comments;
}

/** Section tags and closing comments, misspelt ones included, in document order. */
export function findMarkers(outline: Outline, template: Template | undefined): Marker[] {
  const tags = getSectionTags(outline);
  if (tags.length === 0 && !template) return [];
  return [...tags, ...closingComments(outline, template)].sort(byStart);
}
