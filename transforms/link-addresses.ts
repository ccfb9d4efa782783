import { declare, replace, withScope } from '../src/base/text/edits.js';
import { sliceSpan, spanAt, type Span } from '../src/base/text/span.js';
import type { Diagnostic } from '../src/engine/transform.js';
import { getDefinitionsByLabel, normalLabel } from '../src/markdown/blocks/definitions.js';
import { getLeafBlocks, type Outline } from '../src/markdown/blocks/outline.js';
import { headingsBySlug } from '../src/markdown/links/anchors.js';
import { getDestinations } from '../src/markdown/links/destinations.js';
import { countMentions } from '../src/markdown/links/labels.js';
import { isTemplated } from '../src/markdown/regions/template-blocks.js';
import { isOwnDestination } from '../src/repairs/candidates/prose.js';
import { checkPagesAsImages } from '../src/repairs/links/pages-as-images.js';
import type { Context, ReadmeTransform } from './context.js';

interface Slip {
  pattern: RegExp;
  /** Unset where nothing shows what was meant. */
  replacement?: string;
  /** Follows "This address". */
  problem: string;
  /** Set where a file of the project could have such a name. */
  mayBePath?: true;
}

const DOMAIN = String.raw`(?:www\.[a-z\d-]+(?:\.[a-z\d-]+)+|(?:[a-z\d-]+\.)+(?:com|org|net|edu|gov|io|dev|cn))`;

const SLIPS: readonly Slip[] = [
  {
    pattern: /^\[(https?:[^[\]]*)\]\((?!\1\))https?:[^()]+\)$/,
    problem: 'holds a whole link with two addresses',
  },
  {
    pattern: /^\[[^[\]]*\]\((https?:\/\/[^()]+)\)$/,
    replacement: '$1',
    problem: 'holds a whole link',
  },
  {
    pattern: /^(?:\(((?:https?:|#|[\w.-]*\/)[^()]+)\)|\[(https?:[^[\]]+)\])$/,
    replacement: '$1$2',
    problem: 'has extra brackets',
  },
  {
    pattern:
      /^(?!(?:["'“”‘’]?)[^"'“”‘’/.#]*["'“”‘’\]]?$)(?:["'“”‘’]([^"'“”‘’]+)["'“”‘’]|([^"'[\]]+)["\]]|["[](https?:[^"\]]+))$/,
    replacement: '$1$2$3',
    problem: 'has a stray quote or bracket',
  },
  {
    pattern: /^[\u00A0\u200B\u3000]+(?=http)/,
    replacement: '',
    problem: 'starts with an invisible character',
  },
  { pattern: /^https?:\/\/(?=https?:\/)/, replacement: '', problem: 'has its scheme twice' },
  {
    pattern:
      /^h?(https?)(?::\/?|;?\/\/|:\/\/\/|：\/\/|:\\\\)(?=(?:[a-z\d-]+\.)+[a-z]{2,12}(?![\w-]))/,
    replacement: '$1://',
    problem: 'has a mistyped ://',
  },
  {
    pattern: /^(?:hhtp|htp|ttp|htttp|hhttp)(s?):\/\//,
    replacement: 'http$1://',
    problem: 'has a mistyped scheme',
  },
  {
    pattern: new RegExp(`^(?!http)(?=${DOMAIN}(?:[/?#]|$))`),
    replacement: 'https://',
    problem: 'has no https://, and is read as a path',
    mayBePath: true,
  },
  {
    pattern: /^(?=[\w.+-]+@(?:[a-z\d-]+\.)+(?:com|org|net|edu|gov|io|dev|cn)$)/i,
    replacement: 'mailto:',
    problem: 'has no mailto:, and is read as a path',
    mayBePath: true,
  },
];

/** Each link counts its paragraph's parentheses, so a longer one would take quadratic time. */
const MAX_COUNTED_LENGTH = 4000;
const PLAIN_URL = /^(?:https?:\/\/(?!https?:)[a-z\d]|#|\.{0,2}\/)[^"\]]*$/;

/** No folder is named so. */
const NAMES_ADDRESS = /.[-_](?:url|link|badge|image)$/;
const ADDRESS_AS_TEXT = /(?<!!)\[(https?:\/\/[^\s[\]()]+)\]\($/;
const MAX_ADDRESS_LENGTH = 500;

/** Whether the word is the site's name or a repository's. Any other may be a placeholder, or a folder. */
function namesAddress(word: string, address: string): boolean {
  const [, , host = '', ...path] = address.toLowerCase().replace(/\/$/, '').split('/');
  const repository = host === 'github.com' && path.length === 2 ? path : [];
  return [...host.split('.'), ...repository].includes(word.toLowerCase());
}

/** `[https://…](Word)`, which is a link, but to a file of that name. */
function checkWordAsAddress(outline: Outline, url: Span, { files }: Context): Diagnostic[] {
  const { text } = outline;
  const word = sliceSpan(text, url);
  if (!/^\p{L}[\p{L}\d-]+$/u.test(word) || text[url.end] !== ')') return [];
  const before = text.slice(Math.max(0, url.start - MAX_ADDRESS_LENGTH), url.start);
  const address = ADDRESS_AS_TEXT.exec(before)?.[1];
  if (!address || !namesAddress(word, address)) return [];
  if (!isOwnDestination(outline, url) || files.hasSibling(word)) return [];
  const textEnd = url.start - ']('.length;
  const words = { start: textEnd - address.length, end: textEnd };
  const whole = { start: words.start, end: url.end };
  const edits = declare('address', [
    withScope(replace(whole, url, { start: textEnd, end: url.start }, words), whole),
  ]);
  const message = `This link's text and address are swapped, so it leads nowhere. Write [${word}](${address}).`;
  return [{ at: url.start, message, edits }];
}

/** `[#usage](usage)`, where the hash has slipped into the text. */
function checkHashInText(outline: Outline, url: Span, { files }: Context): Diagnostic[] {
  const { text } = outline;
  const word = sliceSpan(text, url);
  const opener = url.start - `[#${word}](`.length;
  const isRepeated = text.slice(opener, url.start).toLowerCase() === `[#${word}](`.toLowerCase();
  if (text[opener - 1] === '!') return [];
  if (!isRepeated || !headingsBySlug(outline).has(word.toLowerCase())) return [];
  if (!isOwnDestination(outline, url) || files.hasSibling(word)) return [];
  const edits = [
    withScope(replace({ start: opener + 1, end: opener + 2 }), { start: opener, end: url.end + 1 }),
    ...declare('address', [replace(url, '#', url)]),
  ];
  const message = `This link's # stands in its text, so it leads nowhere. Write the address as #${word}.`;
  return [{ at: url.start, message, edits }];
}

/** `[text](label)` or `[text]([label])`, where `[text][label]` was meant. */
function checkLabel(outline: Outline, url: Span, { files }: Context): Diagnostic[] {
  const { text } = outline;
  const typed = sliceSpan(text, url);
  if (text[url.start - 1] !== '(' || text[url.end] !== ')' || /[./#]|^[A-Z]+$/.test(typed)) {
    return [];
  }
  const isBracketed = /^\[.+\]$/.test(typed);
  const label = isBracketed ? typed.slice(1, -1) : typed;
  if (
    !getDefinitionsByLabel(outline).has(normalLabel(label)) ||
    (!isBracketed && !NAMES_ADDRESS.test(label) && countMentions(outline, label) > 1) ||
    !isOwnDestination(outline, url) ||
    files.hasSibling(typed)
  ) {
    return [];
  }
  const tail = { start: url.start - 1, end: url.end + 1 };
  const edit = isBracketed ? replace(tail, url) : replace(tail, '[', url, ']');
  const message = `This label is read as a path, so the link leads nowhere. Write [${label}].`;
  return [{ at: url.start, message, edits: declare('address', [edit]) }];
}

function countOpenParentheses(source: string): number {
  return source.split('(').length - source.split(')').length;
}

/** In `(see [text]((address)), and`, the last `)` is the sentence's own. */
function isInUnclosedParenthesis(outline: Outline, url: Span): boolean {
  const block = spanAt(getLeafBlocks(outline), url.start);
  if (block?.kind !== 'paragraph' || block.end - block.start > MAX_COUNTED_LENGTH) return false;
  const before = { start: block.start, end: url.start - 1 };
  return [block, before].every((span) => countOpenParentheses(sliceSpan(outline.text, span)) === 1);
}

function checkAddress(outline: Outline, url: Span, context: Context): Diagnostic[] {
  const typed = sliceSpan(outline.text, url);
  if (PLAIN_URL.test(typed)) return [];
  const slip = SLIPS.find(({ pattern }) => pattern.test(typed));
  if (!slip) {
    const checks = [checkLabel, checkWordAsAddress, checkHashInText];
    return checks.flatMap((check) => check(outline, url, context)).slice(0, 1);
  }
  if (isTemplated(typed) || !isOwnDestination(outline, url)) return [];
  if (slip.mayBePath && context.files.hasSibling(typed.split(/[/?#]/, 1).join(''))) return [];
  const problem = `This address ${slip.problem}, so it leads nowhere`;
  if (slip.replacement === undefined) return [{ at: url.start, message: `${problem}. Keep one.` }];
  const address = typed.replace(slip.pattern, slip.replacement);
  if (typed === `(${address})` && isInUnclosedParenthesis(outline, url)) {
    const edits = declare('address', [
      withScope(replace({ start: url.start, end: url.start + 1 }), {
        start: url.start,
        end: url.end + 1,
      }),
    ]);
    return [{ at: url.start, message: `${problem}. Remove the second (.`, edits }];
  }
  if (typed === `${address}]` && isInUnclosedParenthesis(outline, url)) {
    const bracket = { start: url.end - 1, end: url.end };
    const edit = withScope(replace(bracket, ')'), { start: url.start, end: url.end + 1 });
    return [
      {
        at: url.start,
        message: `${problem}. Type ) for the ].`,
        edits: declare('address', [edit]),
      },
    ];
  }
  // Quotes may be all that holds an address with spaces together.
  if (countOpenParentheses(address) !== 0 || /\s/.test(address)) {
    return [{ at: url.start, message: `${problem}. Correct it by hand.` }];
  }
  const message = `${problem}. Write ${address}.`;
  return [{ at: url.start, message, edits: declare('address', [replace(url, address)]) }];
}

export const linkAddresses: ReadmeTransform<'link-addresses'> = {
  id: 'link-addresses',
  description: 'Repairs addresses that are malformed, such as one with no https://.',
  isOnByDefault: true,
  onlyWarns: true,
  changesTargets: true,
  run: ({ outline }, context) => [
    ...getDestinations(outline).flatMap((url) => checkAddress(outline, url, context)),
    ...checkPagesAsImages(outline),
  ],
};
