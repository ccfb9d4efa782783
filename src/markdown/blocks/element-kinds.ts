// The HTML elements that READMEs use, by how far one reaches. Void elements are in no list.

const names = (list: string): Set<string> => new Set(list.split(' '));

/** These end within their paragraph or cell. */
const INLINE_ELEMENTS = names(
  'a abbr b big cite code del em font i ins kbd mark q s samp small span strike strong sub sup tt u var',
);

/** These hold one line of text. */
const LINE_ELEMENTS = names('summary figcaption h1 h2 h3 h4 h5 h6');

/** These hold blocks of any kind. */
export const BLOCK_ELEMENTS = names(
  'article aside blockquote center details div figure footer header nav pre',
);

/** These hold only certain children. */
export const CHILDREN_OF = new Map([
  ['table', names('caption col colgroup tbody td tfoot th thead tr')],
  ['picture', names('source img')],
  ['video', names('source track')],
  ['audio', names('source track')],
  ['ul', names('li')],
  ['ol', names('li')],
  ['dl', names('dt dd')],
]);

/** People put these inside others of their kind. */
export const NESTING_ELEMENTS = names('div span font sub sup small blockquote');

/** Never repaired here, but where they are closed they bound what they hold. */
export const OPTIONAL_END_TAGS = names('p li td th tr dt dd caption section');

const ALL = new Set([
  ...INLINE_ELEMENTS,
  ...LINE_ELEMENTS,
  ...BLOCK_ELEMENTS,
  ...CHILDREN_OF.keys(),
]);

export function needsEndTag(name: string): boolean {
  return ALL.has(name);
}

export function holdsText(name: string): boolean {
  return INLINE_ELEMENTS.has(name) || LINE_ELEMENTS.has(name);
}

/** Any heading's end tag ends any heading, so all six are one family. Other names are their own. */
export function familyOf(name: string): string {
  return name.length === 2 && LINE_ELEMENTS.has(name) ? 'h1' : name;
}

export function holdsOneLine(name: string): boolean {
  return LINE_ELEMENTS.has(name);
}
