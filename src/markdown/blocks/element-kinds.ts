// The HTML elements that READMEs use, by what they may hold. Void elements are in no list.
import { wordSet } from '../../base/collections.js';
import { library } from '../../base/lazy.js';
import type { Markup } from './outline.js';

/** These end within their paragraph or cell. */
const INLINE_ELEMENTS = wordSet(
  'a abbr b big cite code del em font i ins kbd mark q s samp small span strike strong sub sup tt u var',
);

/** These hold one line of text. */
const LINE_ELEMENTS = wordSet('summary figcaption h1 h2 h3 h4 h5 h6');

/** These hold blocks of any kind. */
export const BLOCK_ELEMENTS = wordSet(
  'article aside blockquote center details div figure footer header nav pre',
);

/** These hold only certain children. */
export const CHILDREN_OF = new Map([
  ['table', wordSet('caption col colgroup tbody td tfoot th thead tr')],
  ['picture', wordSet('source img')],
  ['video', wordSet('source track')],
  ['audio', wordSet('source track')],
  ['ul', wordSet('li')],
  ['ol', wordSet('li')],
  ['dl', wordSet('dt dd')],
]);

/** A browser that can play these never shows what they hold. */
export const MEDIA_ELEMENTS = wordSet('audio video');
/** A browser opens these again after their parent has ended them. Only a table cell stops them. */
export const FORMATTING_ELEMENTS = wordSet('a b big code em font i s small strike strong tt u');
/** These often stand inside another of their name. */
export const NESTING_ELEMENTS = wordSet('div span font sub sup small blockquote');

/** Their end tags may be left out, so none is inserted. A closed one still bounds its content. */
export const OPTIONAL_END_TAGS = wordSet('p li td th tr dt dd caption section');

const PARAGRAPH_BREAKERS = new Set([
  ...BLOCK_ELEMENTS,
  ...wordSet('p hr table dl ol ul h1 h2 h3 h4 h5 h6 summary'),
]);

const ALL = new Set([
  ...INLINE_ELEMENTS,
  ...LINE_ELEMENTS,
  ...BLOCK_ELEMENTS,
  ...CHILDREN_OF.keys(),
]);

export function needsEndTag(name: string): boolean {
  return ALL.has(name);
}

export function isInlineElement(name: string): boolean {
  return INLINE_ELEMENTS.has(name);
}

export function holdsText(name: string): boolean {
  return isInlineElement(name) || LINE_ELEMENTS.has(name);
}

/** Whether a browser ends an open `<p>` at the element's start tag. */
export function endsParagraph({ name }: Markup): boolean {
  return PARAGRAPH_BREAKERS.has(name);
}

/** Whether its end tag does nothing while a paragraph is open within the element. */
export function isIgnoredInParagraph(name: string): boolean {
  return INLINE_ELEMENTS.has(name) && !FORMATTING_ELEMENTS.has(name);
}

/** Any heading's end tag ends any heading, so `h1` stands for all six. */
export function normalizeTagName(name: string): string {
  return name.length === 2 && LINE_ELEMENTS.has(name) ? 'h1' : name;
}

/** A pattern for the names that normalize to this one. */
export function toNamePattern(name: string): string {
  return name === 'h1' ? 'h[1-6]' : name;
}

export function isSameElement(first: Markup, second: Markup): boolean {
  return normalizeTagName(first.name) === normalizeTagName(second.name);
}

/** Whether the tag starts or ends a table's cell or row. */
export function isCellTag({ name }: Markup): boolean {
  return name === 'td' || name === 'th' || name === 'tr';
}

export function isHeadingTag({ name }: Markup): boolean {
  return normalizeTagName(name) === 'h1';
}

export function holdsOneLine(name: string): boolean {
  return LINE_ELEMENTS.has(name);
}

/** Whether HTML has an element of this name, in lower case. */
export function isElementName(name: string): boolean {
  return library('html-tag-names').htmlTagNames.includes(name);
}
